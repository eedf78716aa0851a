#include <fmt/format.h>

#include <cstdio>
#include <nlohmann/json.hpp>
#include <utility>

#include "cli/execution.hpp"
#include "cli/solution.hpp"
#include "cli/status_line.hpp"
#include "host/config/yaml.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "host/support/warning.hpp"
#include "minimize/core/solve.hpp"
#include "minimize/history/out_folder.hpp"
#include "minimize/problem/settings.hpp"
#include "minimize/problem/solution.hpp"
#include "minimize/program/surroundings.hpp"
#include "minimize/support/interruption.hpp"
#include "study/cluster/cluster.hpp"

namespace deft::cli {
namespace {

/// A plugin's objective that allows no threads may still run in several processes.
bool suits_ranks(const FileEvaluator& evaluator) {
  return evaluator.suits_threads() || evaluator.objective().kind == ChosenObjective::Kind::part;
}

std::string remark_on(const Search& search) {
  const Tally& tally = search.tally();
  std::string remark = " evaluations";
  if (tally.best.fitness != failed) {
    remark += fmt::format(", best {}{:.8g}{}", search.settings().noise ? "draw " : "",
                          value_of(tally.best.fitness, search.model().maximize),
                          tally.best.fitness.violation > 0 ? " (infeasible)" : "");
  }
  return tally.failures > 0 ? fmt::format("{}, {} failed", remark, tally.failures) : remark;
}

void warn_of_first_failure(const Tally& tally, const FileEvaluator& evaluator,
                           const std::optional<OutFolder>& out) {
  fmt::print(stderr, "deft: warning: an evaluation failed: {}\n", tally.first_error);
  if (out && !out->first_failure().empty()) {
    fmt::print(stderr, "Its files are in {}\n", out->first_failure().string());
  } else if (evaluator.has_folders() && !out) {
    fmt::print(stderr, "--out DIR would keep its files.\n");
  }
}

void conclude(const ProblemFile& problem, const Search& search, const RunOptions& options,
              bool json, std::optional<OutFolder>& out) {
  const Tally& tally = search.tally();
  if (tally.best.fitness != failed) {
    const auto solution = solution_json(problem, search);
    fmt::print("{}", json ? dumped(solution) + '\n' : solution_text(problem, solution));
    std::fflush(stdout);
    if (solution["feasible"] == false) warn("no feasible point was found");
    warn_of_fit(solution);
    if (out) out->conclude(solution);
  }
  if (search.stopped_by() == StopReason::interrupt) {
    throw Interrupted(options.out ? "interrupted. The same command continues."
                                  : "interrupted. --out DIR makes the work resumable.");
  }
  const std::string fault = search.fault();
  if (fault.empty()) return;
  const bool can_repair = options.out && tally.evaluations > 0;
  throw std::runtime_error(
      fault + (can_repair ? "\nAfter a repair, the same command tries those points again." : ""));
}

}  // namespace

void minimize(Host& host, const std::string& file, const RunOptions& options, bool json) {
  reserve_standard_streams();
  Node root = read_yaml(file);
  if (options.budget) root.set(scalar_node("budget", *options.budget));
  if (options.seed) root.set(scalar_node("seed", *options.seed));
  for (const std::string& name : options.algorithms) root.set(scalar_node("algorithm", name));

  const ProblemFile problem(&host, root);
  const FileEvaluator& evaluator = *problem.evaluator();
  Cluster cluster;
  const CatchSignals catch_signals;
  cluster.begin({{derive_seed(derive_seed(0, DEFT_VERSION), problem.definition()),
                  "another problem, or another release of deft"}},
                suits_ranks(evaluator));
  const std::size_t ranks = suits_ranks(evaluator) ? cluster.size() : 1;
  const std::size_t threads = problem.threads_for(threads_in(options), ranks);
  if (cluster.is_helper()) {
    // A point's folder has to stay until rank 0 has had the chance to keep it.
    cluster.help<Assignment, HistoryEntry>(true, [&](PointQueue& queue) {
      evaluate_from(queue, problem.model(), evaluator, threads);
    });
    return cluster.leave();
  }

  SearchSettings settings = problem.settings();
  read_algorithms(host, root, settings);
  settings.workers = threads * ranks;
  Scheduler scheduler = root.blaming([&] { return Scheduler(problem.model(), settings); });
  std::optional<OutFolder> out;
  if (options.out) out.emplace(*options.out, problem, evaluator, scheduler);
  const Search& search = scheduler.search();
  {
    StatusLine status;
    const std::size_t stored = search.tally().evaluations;
    bool warned = search.tally().failures > 0;
    const auto watch = [&] {
      if (search.tally().failures > 0 && !std::exchange(warned, true)) {
        status.erase();
        warn_of_first_failure(search.tally(), evaluator, out);
      }
      if (status.due()) {
        status.show(stored, search.tally().evaluations, search.budget(), remark_on(search));
      }
    };
    solve(scheduler, evaluator, threads, watch, cluster.server<Assignment, HistoryEntry>());
  }
  if (!stop_flag()) cluster.leave();
  conclude(problem, search, options, json, out);
}

}  // namespace deft::cli
