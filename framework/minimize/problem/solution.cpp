#include "minimize/problem/solution.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "host/support/warning.hpp"
#include "minimize/fit/fit_results.hpp"

namespace deft {

using Json = nlohmann::ordered_json;

Json solution_json(const ProblemFile& problem, const Search& search) {
  const Estimate best = search.solution();
  Json json{{"best", best.mean.value},
            {"x", problem.variables().json_of(best.x)},
            {"feasible", best.mean.violation == 0},
            {"violation", best.mean.violation},
            {"evaluations", search.tally().evaluations},
            {"failed_evaluations", search.tally().failures},
            {"stopped_by", name_of(search.stopped_by())},
            {"outputs", Json::object()},
            {"constraints", Json::array()}};
  for (std::size_t i = 0; i < problem.outputs().size(); ++i) {
    json["outputs"][problem.outputs()[i]] = best.mean.outputs[i];
  }
  for (const ConstraintState& state : problem.constraints_at(best.x, best.mean)) {
    json["constraints"].push_back({{"constraint", state.text},
                                   {"status", state.status()},
                                   {"violation", state.violation},
                                   {"sides", state.sides}});
  }
  if (problem.settings().noise) {
    json["standard_error"] = best.samples > 1 ? Json(best.standard_error) : Json();
    json["samples"] = best.samples;
  }
  json["at_bound"] = problem.variables().names_of(problem.model().space.at_bound(best.x));
  json["warnings"] = Json::array();
  add_fit_results(problem, search, json);
  if (!json.contains("converged") && search.was_still_improving()) {
    json["converged"] = false;
    json["warnings"].push_back(
        "the search has not converged: the best point was still moving in the last tenth of the "
        "budget");
  }
  return json;
}

std::string dumped(const Json& solution) {
  return solution.dump(2, ' ', false, Json::error_handler_t::replace);
}

void warn_of_fit(const Json& solution) {
  if (!solution.contains("rows")) return;
  for (const Json& text : solution["warnings"]) warn(text.get<std::string>());
}

void show_best_so_far(const ProblemFile& problem, const Search& search) {
  const Estimate best = search.solution();
  if (best.x.empty()) return;
  fmt::print(stderr, "deft: stopped after {} evaluations. The best {}so far is {}{}, at {}\n",
             search.tally().evaluations,
             search.settings().noise && best.samples == 1 ? "draw " : "", best.mean.value,
             best.mean.violation > 0 ? " (infeasible)" : "",
             problem.variables().json_of(best.x).dump());
}

}  // namespace deft
