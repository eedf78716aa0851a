#include "study/report/table_parts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "study/report/escape.hpp"

namespace deft {

std::string file_name_of(const Panel& panel) {
  const ProblemKey& first = panel.functions.front().problem;
  std::string name = escape::file_name(panel.suite);
  if (first.instance && first.instance != Study::pooled) name += "-instance-" + panel.instance;
  if (first.instance == Study::pooled) name += "-instances";
  return panel.dimension == 0 ? name : fmt::format("{}-D{}", name, panel.dimension);
}

Table by_function(const Panel& panel, const char* label, const std::string& what,
                  const Column& column) {
  Table table{.rows = {{"function"}},
              .title = fmt::format("{}: {}", panel.title, what),
              .label = fmt::format("{}-{}", file_name_of(panel), label)};
  table.rows[0].insert(table.rows[0].end(), panel.algorithms.begin(), panel.algorithms.end());
  for (const FunctionResults& function : panel.functions) {
    const auto& results = function.results;
    const auto value_of = [&](const Performance& result) {
      return column.value && results.size() > 1 ? column.value(result) : std::nullopt;
    };
    double least = failed.value;
    for (const auto& entry : results)
      least = std::min(least, value_of(entry.second).value_or(least));
    Row& row = table.rows.emplace_back(Row{fmt::format("F{}", function.problem.function)});
    row.front().name = function.name;
    for (const std::string& name : panel.algorithms) {
      const auto found = results.find(name);
      Cell& cell =
          row.emplace_back(found == results.end() ? "not run" : column.describe(found->second));
      const auto value = found == results.end() ? std::nullopt : value_of(found->second);
      cell.bold = value && agree(*value, least, column.tolerance);
    }
  }
  return table;
}

void add_total(Table& table, const Panel& panel, const std::string& label,
               const std::function<std::string(const std::string&)>& total) {
  Row& row = table.rows.emplace_back(Row{label});
  for (const std::string& name : panel.algorithms) row.emplace_back(total(name));
  ++table.totals;
}

}  // namespace deft
