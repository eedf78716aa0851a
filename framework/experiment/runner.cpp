#include "experiment/runner.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <future>
#include <stdexcept>
#include <unordered_set>

#include "experiment/mailbox.hpp"
#include "experiment/plan.hpp"
#include "experiment/single_run.hpp"

namespace deft {
namespace {

constexpr std::size_t most_unwritten_runs = 1024;
constexpr std::chrono::milliseconds report_interval(100);
constexpr std::chrono::milliseconds commit_spacing(50);

/// Calls `work(i)` for each i below `count` until `stop` is set. Each thread takes the next index
/// when it is free, which keeps to the plan's order and balances runs of any length.
template <class Work>
void share_out(std::size_t count, std::size_t threads, const std::atomic<bool>& stop,
               const Work& work) {
  if (threads == 0) threads = static_cast<std::size_t>(tbb::info::default_concurrency());
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, threads);
  std::atomic<std::size_t> next = 0;
  const auto keep_busy = [&](std::size_t /*worker*/) {
    for (std::size_t index = next++; index < count && !stop; index = next++) work(index);
  };
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::parallel_for(std::size_t{0}, threads, keep_busy, tbb::simple_partitioner());
  });
}

std::optional<RunResult> perform(const Plan::Job& job, const Experiment& experiment,
                                 std::atomic<bool>& stop) {
  const RunKey& key = job.key;
  try {
    const Protocol protocol{job.budget, seed_of_run(experiment.seed, key.problem, key.run),
                            experiment.target};
    auto result = run_once(job.algorithm, job.problem, protocol, stop);
    if (result) result->summary.key = key;
    return result;
  } catch (const std::exception& error) {
    stop = true;
    throw std::runtime_error(
        fmt::format("run {} of '{}' on {} F{} in dimension {} failed: {}", key.run, key.algorithm,
                    key.problem.suite, key.problem.function, key.problem.dimension, error.what()));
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

Progress run_experiment(const Experiment& experiment, Store& store, std::size_t threads,
                        std::atomic<bool>& stop,
                        const std::function<void(const Progress&)>& report) {
  const Plan plan(experiment);
  std::unordered_set<std::size_t> done;
  for (const RunSummary& summary : store.runs()) {
    if (const auto index = plan.index_of(summary.key)) done.insert(*index);
  }
  Progress progress{plan.size(), done.size(), done.size()};
  report(progress);

  Mailbox<RunResult> mailbox(most_unwritten_runs);
  auto workers = std::async(std::launch::async, [&] {
    const Finally close{[&] { mailbox.close(); }};
    share_out(plan.size(), threads, stop, [&](std::size_t index) {
      if (done.contains(index)) return;
      if (auto result = perform(plan[index], experiment, stop)) mailbox.put(std::move(*result));
    });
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
    stop = true;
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
