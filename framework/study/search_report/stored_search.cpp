#include "study/search_report/stored_search.hpp"

#include "host/config/yaml.hpp"
#include "minimize/core/repeats.hpp"
#include "minimize/history/summary.hpp"

namespace deft {

using Json = nlohmann::ordered_json;

StoredSearch::StoredSearch(const std::filesystem::path& folder)
    : history(read_history(folder)),
      variables(history.declared()),
      space(variables.variables, variables.levels),
      names(variables),
      problem(Json::parse(history.definition)),
      summary(SearchSummary(folder).json()) {
  for (const std::string& output : history.outputs) names.add_output(output);
  const auto ranked = history.best_first();
  if (ranked.empty()) return;
  best = *ranked[0];
  // Only a search with noise ends with different values at one point.
  if (const auto estimate = closing_repeats(history.attempts).estimate();
      estimate && estimate->standard_error > 0) {
    best = {0, estimate->x, estimate->mean};
    result = {{"samples", estimate->samples}, {"standard_error", estimate->standard_error}};
  }
  result["x"] = variables.json_of(best->x);
  result["at_bound"] = variables.names_of(space.at_bound(best->x));
  const Json printed = summary.value("result", Json::object());
  if (printed.value("evaluations", Json()) == history.line_starts.size() &&
      printed.value("x", Json()) == result["x"]) {
    result = printed;
  }
  if (const Json& objective = problem.at("objective"); objective.contains("data")) {
    fit.emplace(parse_yaml(objective.dump()), names.names(), DataFiles{{folder / fit_file_name}});
  }
}

std::vector<double> StoredSearch::values() const {
  return names.values(best.value().x, best.value().evaluation.outputs);
}

std::string StoredSearch::heading_of(const std::string& column) const {
  return summary.value("/columns"_json_pointer / column / "heading", column);
}

std::vector<std::string> StoredSearch::labels_of(const std::string& column) const {
  return summary.value("/columns"_json_pointer / column / "labels", std::vector<std::string>());
}

std::vector<double> residuals_in(const StoredSearch& search) {
  std::vector<double> residuals = search.best.value().evaluation.residuals;
  if (!search.fit || search.fit->table() != nullptr) return residuals;
  if (search.fit->residuals() == 0)
    return search.fit->on_rows(search.fit->form().term, search.values());
  search.fit->evaluate(search.values(), &residuals);
  return residuals;
}

}  // namespace deft
