#include "cli/solution.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "minimize/problem/fit.hpp"

namespace deft::cli {
namespace {

using Json = nlohmann::ordered_json;

const Fit* fit_of(const ProblemFile& problem) { return problem.evaluator()->objective().fit; }

const char* status_of(const ConstraintState& state) {
  if (state.violation > 0) return "broken";
  return state.is_active ? "active" : "inactive";
}

void print_json_solution(const ProblemFile& problem, const Search& search, const Estimate& best) {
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
                                   {"status", status_of(state)},
                                   {"violation", state.violation},
                                   {"sides", state.sides}});
  }
  if (problem.settings().noise) {
    json["standard_error"] = best.samples > 1 ? Json(best.standard_error) : Json();
    json["samples"] = best.samples;
  }
  if (const Fit* fit = fit_of(problem)) {
    json["residual"] = fit->residual(best.mean.value);
    json["rows"] = fit->rows();
  }
  fmt::print("{}\n", json.dump(2));
}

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
    fmt::print("{}: {} (its sides are {:.8g})\n", status_of(state), state.text,
               fmt::join(state.sides, " and "));
  }
  if (const Fit* fit = fit_of(problem)) {
    fmt::print("residual: {}\n", fit->residual_text(best.mean.value));
  }
  fmt::print("stopped by {} after {} evaluations, of which {} failed\n",
             name_of(search.stopped_by()), search.tally().evaluations, search.tally().failures);
}

}  // namespace

bool print_solution(const ProblemFile& problem, const Search& search, bool json) {
  const Estimate best = search.solution();
  (json ? print_json_solution : print_text_solution)(problem, search, best);
  return best.mean.violation == 0;
}

}  // namespace deft::cli
