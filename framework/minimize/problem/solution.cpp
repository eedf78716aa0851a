#include "minimize/problem/solution.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "minimize/problem/fit.hpp"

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
  if (const Fit* fit = problem.fit()) {
    json["residual"] = fit->residual(best.mean.value);
    json["rows"] = fit->rows();
  }
  return json;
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
