#include "study/report/history_table.hpp"

namespace deft {
namespace {

std::vector<std::string> columns_of(const StoredHistory& history) {
  std::vector<std::string> columns{"evaluation", "value", "violation"};
  for (const auto* names : {&history.variables, &history.outputs}) {
    for (const std::string& name : *names)
      columns.push_back(is_history_column(name) ? "x." + name : name);
  }
  columns.insert(columns.end(), {"seconds", "error"});
  return columns;
}

}  // namespace

void print_history(const StoredHistory& history, RecordFormat format) {
  RecordWriter writer(format, columns_of(history));
  std::size_t count = 0;
  const VariableList list = history.declared();
  for (const HistoryEntry* entry : history.in_order()) {
    const Evaluation& result = entry->evaluation;
    const bool worked = result.error.empty();
    const auto known = [&](double value) {
      return writer.spelled(worked ? std::optional(value) : std::nullopt);
    };
    std::vector fields{RecordWriter::spelled(++count), known(result.value),
                       known(result.violation)};
    for (std::size_t i = 0; i < entry->x.size(); ++i) {
      fields.push_back(list.choices_of(i).empty() ? writer.spelled(entry->x[i])
                                                  : writer.spelled(list.text_of(i, entry->x[i])));
    }
    for (std::size_t i = 0; i < history.outputs.size(); ++i) {
      fields.push_back(known(worked ? result.outputs[i] : 0));
    }
    fields.insert(fields.end(), {writer.spelled(entry->seconds), writer.spelled(result.error)});
    writer.write(std::move(fields));
  }
  writer.finish();
}

}  // namespace deft
