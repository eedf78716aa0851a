#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/execution.hpp"
#include "cli/problem_file.hpp"
#include "cli/solution.hpp"
#include "cli/status_line.hpp"
#include "host/config/limits.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/warning.hpp"
#include "minimize/program/surroundings.hpp"
#include "minimize/support/interruption.hpp"
#include "study/cluster/ranks.hpp"

namespace deft::cli {
namespace {

/// On each rank.
std::size_t threads_for(const ProblemFile& task, const RunOptions& options, std::size_t ranks) {
  const std::size_t share = (task.tactics().parallel + ranks - 1) / ranks;
  const std::size_t threads =
      threads_in(options).value_or(std::min(share, static_cast<std::size_t>(limits::threads)));
  return task.is_quick() || !task.objective().objective->concurrent() ? 1 : threads;
}

std::string remark_on(const Tally& tally, const ProblemFile& task) {
  std::string remark = " evaluations";
  if (tally.fitness != failed) {
    remark += fmt::format(", best {}{:.8g}{}", task.tactics().noise ? "draw " : "",
                          tally.best.evaluation.value,
                          tally.fitness.violation > 0 ? " (infeasible)" : "");
  }
  return tally.failures > 0 ? fmt::format("{}, {} failed", remark, tally.failures) : remark;
}

void warn_of_first_failure(const Tally& tally, const ProblemFile& task, const RunOptions& options) {
  fmt::print(stderr, "deft: warning: an evaluation failed: {}\n", tally.first_error);
  if (!tally.first_failure.empty()) {
    fmt::print(stderr, "Its files are in {}\n", tally.first_failure.string());
  } else if (task.has_folders() && !options.out) {
    fmt::print(stderr, "--out DIR would keep its files.\n");
  }
}

void resume(Solver& solver, History& history) {
  const auto [same_points, tried_again, unused_starts] = solver.resume(history);
  if (solver.tally().evaluations > 0) {
    fmt::print(stderr, "{} evaluations were stored already.{}\n", solver.tally().evaluations,
               same_points ? ""
                           : " The settings or the release have changed, so the best of them start "
                             "a new search with the rest of the budget.");
  }
  if (tried_again > 0) {
    fmt::print(stderr, "The last {} had all failed, and are tried again.\n", tried_again);
  }
  if (unused_starts > 0) {
    warn(fmt::format(
        "{} of the starts will not be evaluated, since the stored search is over; raise the budget",
        unused_starts));
  }
}

void conclude(const ProblemFile& task, const Solver& solver, const RunOptions& options, bool json) {
  const Tally& tally = solver.tally();
  if (tally.fitness != failed && !print_solution(task, solver, json)) {
    warn("no feasible point was found");
  }
  if (solver.stopped_by() == "interrupt") {
    throw Interrupted(options.out ? "interrupted. The same command continues."
                                  : "interrupted. --out DIR makes the work resumable.");
  }
  if (tally.evaluations == 0) {
    throw std::runtime_error(
        "no point was found that meets the constraints on the variables, so with skip_infeasible "
        "none was evaluated");
  }
  const bool is_outage = solver.stopped_by() == "failures";
  if (tally.fitness != failed && !is_outage) return;
  throw std::runtime_error(fmt::format(
      "{}{}{}",
      tally.fitness == failed ? fmt::format("all {} evaluations failed. The first: {}",
                                            tally.evaluations, tally.first_error)
                              : fmt::format("{} evaluations in a row failed. The last: {}",
                                            solver.failures_in_a_row(), tally.last_error),
      options.out ? "\nAfter a repair, the same command tries those points again." : "",
      is_outage ? "\nIf they are just bad points, 'failures: none' lets the search go on." : ""));
}

}  // namespace

void minimize(Host& host, const std::string& file, const RunOptions& options, bool json) {
  reserve_standard_streams();
  Node root = read_yaml(file);
  if (options.budget) root.set(scalar_node("budget", *options.budget));
  if (options.seed) root.set(scalar_node("seed", *options.seed));
  for (const std::string& name : options.algorithms) root.set(scalar_node("algorithm", name));

  const ProblemFile task(host, root);
  Ranks ranks(task);
  const CatchSignals catch_signals;
  const std::size_t threads = threads_for(task, options, ranks.working());
  if (ranks.is_helper()) return ranks.help(threads);

  const auto solver = solver_for(host, root, task, threads * ranks.working());
  if (task.options().starts.size() > solver->budget()) {
    warn(fmt::format("the budget covers only the first {} of the {} starts", solver->budget(),
                     task.options().starts.size()));
  }
  std::optional<History> history;
  if (options.out) resume(*solver, history.emplace(*options.out, host, task));
  {
    StatusLine status;
    const std::size_t stored = solver->tally().evaluations;
    bool warned = solver->tally().failures > 0;
    Dispatcher dispatcher(*solver, [&](const Tally& tally) {
      if (tally.failures > 0 && !std::exchange(warned, true)) {
        status.erase();
        warn_of_first_failure(tally, task, options);
      }
      if (status.due())
        status.show(stored, tally.evaluations, solver->budget(), remark_on(tally, task));
    });
    ranks.lead(dispatcher, threads);
  }
  conclude(task, *solver, options, json);
}

}  // namespace deft::cli
