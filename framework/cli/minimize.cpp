#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/execution.hpp"
#include "cli/problem_file.hpp"
#include "cli/status_line.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "minimize/program/surroundings.hpp"
#include "minimize/support/interruption.hpp"

namespace deft::cli {
namespace {

using Json = nlohmann::ordered_json;

Json point_of(const VariableList& list, const std::vector<double>& x) {
  Json point;
  for (const Declaration& declared : list.declarations) {
    Json values;
    for (std::size_t i = declared.first; i < declared.first + declared.size; ++i) {
      values.push_back(list.variables[i].integer ? Json(static_cast<std::int64_t>(x[i]))
                                                 : Json(x[i]));
    }
    point[declared.name] = declared.is_vector ? values : values[0];
  }
  return point;
}

void print_json(const Task& task, const Result& result) {
  const Json json{{"best", result.best},
                  {"x", point_of(task.variables(), result.x)},
                  {"feasible", result.feasible},
                  {"violation", result.violation},
                  {"evaluations", result.evaluations},
                  {"failed_evaluations", result.failed_evaluations},
                  {"stopped_by", result.stopped_by}};
  fmt::print("{}\n", json.dump(2));
}

void print_text(const Task& task, const Result& result) {
  fmt::print("best: {}{}\n", result.best,
             result.feasible ? ""
                             : fmt::format(" (INFEASIBLE: the constraints are broken by {})",
                                           result.violation));
  const Json point = point_of(task.variables(), result.x);
  for (const auto& entry : point.items()) {
    fmt::print("  {} = {}\n", entry.key(), entry.value().dump());
  }
  fmt::print("stopped by {} after {} evaluations, of which {} failed\n", result.stopped_by,
             result.evaluations, result.failed_evaluations);
}

std::string remark_on(const Tally& tally, bool maximize) {
  std::string remark = " evaluations";
  if (tally.best != failed) {
    remark += fmt::format(", best {:.8g}{}", maximize ? -tally.best.value : tally.best.value,
                          tally.best.violation > 0 ? " (infeasible)" : "");
  }
  return tally.failures > 0 ? fmt::format("{}, {} failed", remark, tally.failures) : remark;
}

const Result& run_showing_progress(Solver& solver, const Task& task, std::size_t threads) {
  StatusLine status;
  const Tally before = solver.tally();
  bool warned = before.failures > 0;
  return solver.run(threads, [&](const Tally& tally) {
    if (tally.failures > 0 && !std::exchange(warned, true)) {
      status.erase();
      fmt::print(stderr, "deft: warning: an evaluation failed: {}\n", tally.first_error);
    }
    if (!status.due()) return;
    status.show(before.evaluations, tally.evaluations, solver.budget(),
                remark_on(tally, task.options().maximize));
  });
}

void resume(Solver& solver, History& history) {
  const bool same_points = solver.resume(history);
  if (solver.tally().evaluations == 0) return;
  fmt::print(stderr, "{} evaluations were stored already.{}\n", solver.tally().evaluations,
             same_points ? ""
                         : " The settings or the release have changed, so the best of them start a "
                           "new search with the rest of the budget.");
}

}  // namespace

void minimize(Host& host, const std::string& file, const RunOptions& options, bool json) {
  reserve_standard_streams();
  Node root = read_yaml(file);
  if (options.budget) root.set(scalar_node("budget", *options.budget));
  if (options.seed) root.set(scalar_node("seed", *options.seed));
  for (const std::string& name : options.algorithms) root.set(scalar_node("algorithm", name));
  const std::size_t threads = threads_in(options).value_or(1);

  const CatchSignals catch_signals;
  const Task task(host, root);
  const auto solver = solver_for(host, root, task);
  std::optional<History> history;
  if (options.out) resume(*solver, history.emplace(*options.out, task));
  const Result& result = run_showing_progress(*solver, task, threads);

  if (!result.x.empty()) {
    (json ? print_json : print_text)(task, result);
    if (!result.feasible) fmt::print(stderr, "deft: warning: no feasible point was found\n");
  }
  if (result.stopped_by == "interrupt") {
    throw Interrupted(options.out ? "interrupted. The same command continues."
                                  : "interrupted. --out DIR makes the work resumable.");
  }
  if (result.x.empty()) {
    throw std::runtime_error(
        fmt::format("all {} evaluations failed{}. The first: {}", result.evaluations,
                    options.out ? ", and are stored; after a repair, use another folder" : "",
                    solver->tally().first_error));
  }
}

}  // namespace deft::cli
