#include "cli/solution.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "minimize/problem/fit.hpp"
#include "minimize/problem/solution.hpp"

namespace deft::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string remarks_on(const ProblemFile& problem, const Estimate& best) {
  std::string text;
  if (best.samples > 1) {
    text = fmt::format(" (the mean of {} evaluations; standard error {:.3g})", best.samples,
                       best.standard_error);
  } else if (problem.settings().noise) {
    text = " (one lucky draw: too few evaluations were left for an estimate)";
  }
  if (best.mean.violation == 0) return text;
  return fmt::format("{} (INFEASIBLE: the constraints are broken by {})", text,
                     best.mean.violation);
}

void print_text_solution(const ProblemFile& problem, const Search& search, const Estimate& best) {
  fmt::print("best: {}{}\n", best.mean.value, remarks_on(problem, best));
  const Json point = problem.variables().json_of(best.x);
  for (const auto& [name, value] : point.items()) {
    fmt::print("  {} = {}\n", name, value.is_string() ? value.get<std::string>() : value.dump());
  }
  if (!problem.outputs().empty()) fmt::print("outputs:\n");
  for (std::size_t i = 0; i < problem.outputs().size(); ++i) {
    fmt::print("  {} = {}\n", problem.outputs()[i], best.mean.outputs[i]);
  }
  for (const ConstraintState& state : problem.constraints_at(best.x, best.mean)) {
    if (state.violation == 0 && !state.is_active) continue;
    fmt::print("{}: {} (its sides are {:.8g})\n", state.status(), state.text,
               fmt::join(state.sides, " and "));
  }
  if (const Fit* fit = problem.fit()) {
    fmt::print("residual: {}\n", fit->residual_text(best.mean.value));
  }
  fmt::print("stopped by {} after {} evaluations, of which {} failed\n",
             name_of(search.stopped_by()), search.tally().evaluations, search.tally().failures);
}

}  // namespace

bool print_solution(const ProblemFile& problem, const Search& search, bool json) {
  const Estimate best = search.solution();
  if (json) {
    fmt::print("{}\n", solution_json(problem, search).dump(2));
  } else {
    print_text_solution(problem, search, best);
  }
  return best.mean.violation == 0;
}

}  // namespace deft::cli
