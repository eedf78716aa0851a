#include "study/report/history_table.hpp"

#include <algorithm>

namespace deft {
namespace {

std::vector<std::string> columns_of(const StoredHistory& history) {
  const std::vector<std::string> own{"evaluation", "value", "violation", "seconds", "error"};
  std::vector<std::string> columns = own;
  for (const auto* names : {&history.variables, &history.outputs}) {
    for (const std::string& name : *names) {
      const bool taken = std::find(own.begin(), own.end(), name) != own.end();
      columns.insert(columns.end() - 2, taken ? "x." + name : name);
    }
  }
  return columns;
}

}  // namespace

void print_history(const StoredHistory& history, RecordFormat format) {
  RecordWriter writer(format, columns_of(history));
  std::size_t count = 0;
  for (const Attempt& attempt : history.attempts) {
    for (const auto& [number, record] : attempt) {
      const Evaluation& result = record.evaluation;
      const bool worked = result.error.empty();
      const auto known = [&](double value) {
        return writer.spelled(worked ? std::optional(value) : std::nullopt);
      };
      std::vector fields{RecordWriter::spelled(++count), known(result.value),
                         known(result.violation)};
      for (const double x : record.x) fields.push_back(writer.spelled(x));
      for (std::size_t i = 0; i < history.outputs.size(); ++i) {
        fields.push_back(known(worked ? result.outputs[i] : 0));
      }
      fields.insert(fields.end(), {writer.spelled(record.seconds), writer.spelled(result.error)});
      writer.write(std::move(fields));
    }
  }
  writer.finish();
}

}  // namespace deft
