#include "minimize/history/summary.hpp"

#include <fstream>

#include "host/support/files.hpp"
#include "minimize/fit/fit.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft {

using Json = nlohmann::ordered_json;

SearchSummary::SearchSummary(const std::filesystem::path& folder)
    : path_(folder / "summary.json"), json_(Json::parse(std::ifstream(path_), nullptr, false)) {
  if (!json_.is_object()) json_ = Json::object();
}

void SearchSummary::describe(const ProblemFile& problem) {
  json_["name"] = problem.name();
  json_["description"] = problem.description();
  if (problem.fit() == nullptr) return;
  json_["columns"] = Json::object();
  for (const DataColumn& column : problem.fit()->data().columns) {
    json_["columns"][column.name] = {{"heading", column.heading}, {"labels", column.labels}};
  }
}

void SearchSummary::describe(const Search& search) {
  json_["seed"] = search.settings().seed;
  json_["budget"] = search.budget();
  json_["version"] = DEFT_VERSION;
  if (!search.has_algorithm()) return;
  json_["algorithm"] = search.algorithm().name;
  json_["algorithm_definition"] = Json::parse(full_definition(search.algorithm()));
}

void SearchSummary::write() const {
  write_file(path_, json_.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

}  // namespace deft
