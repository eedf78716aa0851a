#include "study/experiment/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <stdexcept>

#include "minimize/support/interruption.hpp"
#include "minimize/support/workers.hpp"
#include "study/experiment/mailbox.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/plan.hpp"
#include "study/experiment/single_run.hpp"

namespace deft {
namespace {

constexpr std::size_t most_unwritten_runs = 1024;
constexpr std::chrono::milliseconds report_interval(100);
constexpr std::chrono::milliseconds commit_spacing(50);

std::optional<RunResult> perform(const Plan::Job& job, const Experiment& experiment) {
  const RunKey& key = job.key;
  const auto failure = [&](const char* cause) {
    stop_flag() = true;
    return std::runtime_error(fmt::format("run {} of '{}' on {} F{} in dimension {} failed: {}",
                                          key.run, key.algorithm, key.problem.suite,
                                          key.problem.function, key.problem.dimension, cause));
  };
  try {
    const Protocol protocol{.budget = job.budget,
                            .seed = seed_of_run(experiment.seed, key.problem, job.problem, key.run),
                            .target = experiment.target,
                            .checkpoints = job.checkpoints,
                            .epsilon = epsilon_for(job.problem),
                            .recordings = experiment.recordings};
    return run_once(job.algorithm, job.problem, protocol, stop_flag());
  } catch (const std::exception& error) {
    throw failure(error.what());
  } catch (...) {
    throw failure("a plugin threw something that is no std::exception");
  }
}

/// Runs an action when a scope is left, by an exception or not.
template <class Action>
struct Finally {
  Action action;
  ~Finally() { action(); }
};
template <class Action>
Finally(Action) -> Finally<Action>;

}  // namespace

// Each thread takes the next job when it is free, which keeps to the plan's order and balances
// runs of any length.
void run_from(RunQueue& queue, const Experiment& experiment, std::size_t threads,
              const RunQueue::Server& server) {
  const Plan plan(experiment);
  const auto run = [&](std::size_t job) {
    if (auto result = perform(plan[job], experiment)) queue.deliver({job, std::move(*result)});
  };
  queue.work(threads, run, server);
}

bool has_lone_program(const Experiment& experiment) {
  return std::any_of(experiment.problems.begin(), experiment.problems.end(), [](const auto& entry) {
    const OwnProblem* own = entry.second ? as_own(*entry.second) : nullptr;
    return own != nullptr && own->runs_alone();
  });
}

std::size_t default_threads(const Experiment& experiment) {
  return has_lone_program(experiment) ? 1 : available_cores();
}

std::unordered_set<std::size_t> finished_jobs(const Experiment& experiment, const Store& store) {
  const Plan plan(experiment);
  std::unordered_set<std::size_t> jobs;
  for (const RunSummary& run : store.runs(experiment.recordings)) {
    if (const auto job = plan.index_of(run.key)) jobs.insert(*job);
  }
  return jobs;
}

Progress run_experiment(const Experiment& experiment, Store& store,
                        const ExecutionOptions& execution,
                        const std::function<void(const Progress&)>& report) {
  const Plan plan(experiment);
  const Shard& shard = execution.shard;
  std::unordered_set<std::size_t> done = finished_jobs(experiment, store);
  std::erase_if(done, [&](std::size_t job) { return !shard.has(job); });
  // A shard has one job of each whole round.
  Progress progress{plan.size() / shard.count, done.size(), done.size()};
  for (std::size_t job = progress.total * shard.count; job < plan.size(); ++job) {
    if (shard.has(job)) ++progress.total;
  }
  report(progress);

  Mailbox<RunResult> mailbox(most_unwritten_runs);
  std::size_t next = 0;
  const auto take = [&]() -> RunQueue::Offer {
    while (next < plan.size() && (!shard.has(next) || done.contains(next))) ++next;
    return {next < plan.size() ? std::optional(next++) : std::nullopt};
  };
  RunQueue queue(take, [&](FinishedRun run) {
    run.result.summary.key = plan[run.job].key;
    mailbox.put(std::move(run.result));
  });
  auto workers = std::async(std::launch::async, [&] {
    const Finally close{[&] { mailbox.close(); }};
    run_from(queue, experiment, execution.threads, execution.server);
  });

  // Runs that finish close together share a commit, so that writing does not slow the workers.
  try {
    std::vector<RunResult> finished;
    for (bool more = true; more;) {
      more = mailbox.take(finished, report_interval, commit_spacing);
      if (!finished.empty()) store.add(finished);
      progress.stored += finished.size();
      report(progress);
    }
  } catch (...) {
    stop_flag() = true;
    mailbox.close();
    throw;
  }
  workers.get();
  return progress;
}

std::vector<RunSummary> runs_of(const Experiment& experiment, const Store& store) {
  const Plan plan(experiment);
  std::vector<RunSummary> runs = store.runs();
  std::erase_if(runs, [&](const RunSummary& run) { return !plan.index_of(run.key); });
  for (RunSummary& run : runs) run.key = plan[plan.index_of(run.key).value()].key;
  return runs;
}

}  // namespace deft
