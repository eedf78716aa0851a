#include "cli/solution.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "minimize/problem/fit.hpp"

namespace deft::cli {
namespace {

using Json = nlohmann::ordered_json;

Json json_value(const VariableList& list, std::size_t variable, double value) {
  if (!list.choices_of(variable).empty()) return list.text_of(variable, value);
  return list.variables[variable].integer ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

Json point_of(const VariableList& list, const std::vector<double>& x) {
  Json point;
  for (const Declaration& declared : list.declarations) {
    Json values;
    for (std::size_t i = declared.first; i < declared.first + declared.size; ++i) {
      values.push_back(json_value(list, i, x[i]));
    }
    point[declared.name] = declared.is_vector ? values : values[0];
  }
  return point;
}

const char* status_of(const ConstraintState& state) {
  if (state.violation > 0) return "broken";
  return state.is_active ? "active" : "inactive";
}

void print_json_solution(const ProblemFile& task, const Solver& solver, const Estimate& best) {
  Json json{{"best", best.mean.value},
            {"x", point_of(task.variables(), best.x)},
            {"feasible", best.mean.violation == 0},
            {"violation", best.mean.violation},
            {"evaluations", solver.tally().evaluations},
            {"failed_evaluations", solver.tally().failures},
            {"stopped_by", solver.stopped_by()},
            {"outputs", Json::object()},
            {"constraints", Json::array()}};
  for (std::size_t i = 0; i < task.outputs().size(); ++i) {
    json["outputs"][task.outputs()[i]] = best.mean.outputs[i];
  }
  for (const ConstraintState& state : task.constraints_at(best.x, best.mean)) {
    json["constraints"].push_back({{"constraint", state.text},
                                   {"status", status_of(state)},
                                   {"violation", state.violation},
                                   {"sides", state.sides}});
  }
  if (task.tactics().noise) {
    json["standard_error"] = best.samples > 1 ? Json(best.standard_error) : Json();
    json["samples"] = best.samples;
  }
  if (const Fit* fit = task.objective().fit) {
    json["residual"] = fit->residual(best.mean.value);
    json["rows"] = fit->rows();
  }
  fmt::print("{}\n", json.dump(2));
}

std::string remarks_on(const ProblemFile& task, const Estimate& best) {
  std::string text;
  if (best.samples > 1) {
    text = fmt::format(" (the mean of {} evaluations; standard error {:.3g})", best.samples,
                       best.standard_error);
  } else if (task.tactics().noise) {
    text = " (one lucky draw: too few evaluations were left for an estimate)";
  }
  if (best.mean.violation == 0) return text;
  return fmt::format("{} (INFEASIBLE: the constraints are broken by {})", text,
                     best.mean.violation);
}

void print_text_solution(const ProblemFile& task, const Solver& solver, const Estimate& best) {
  fmt::print("best: {}{}\n", best.mean.value, remarks_on(task, best));
  const Json point = point_of(task.variables(), best.x);
  for (const auto& [name, value] : point.items()) {
    fmt::print("  {} = {}\n", name, value.is_string() ? value.get<std::string>() : value.dump());
  }
  if (!task.outputs().empty()) fmt::print("outputs:\n");
  for (std::size_t i = 0; i < task.outputs().size(); ++i) {
    fmt::print("  {} = {}\n", task.outputs()[i], best.mean.outputs[i]);
  }
  for (const ConstraintState& state : task.constraints_at(best.x, best.mean)) {
    if (state.violation == 0 && !state.is_active) continue;
    fmt::print("{}: {} (its sides are {:.8g})\n", status_of(state), state.text,
               fmt::join(state.sides, " and "));
  }
  if (const Fit* fit = task.objective().fit) {
    fmt::print("residual: {}\n", fit->residual_text(best.mean.value));
  }
  fmt::print("stopped by {} after {} evaluations, of which {} failed\n", solver.stopped_by(),
             solver.tally().evaluations, solver.tally().failures);
}

}  // namespace

bool print_solution(const ProblemFile& task, const Solver& solver, bool json) {
  const HistoryEntry& draw = solver.tally().best;
  const Estimate best = solver.estimate().value_or(Estimate{draw.x, draw.evaluation, 0, 1});
  (json ? print_json_solution : print_text_solution)(task, solver, best);
  return best.mean.violation == 0;
}

}  // namespace deft::cli
