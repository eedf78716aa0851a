// Spreads the runs of an experiment over threads, and stores each as it finishes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <unordered_set>
#include <vector>

#include "minimize/support/job_queue.hpp"
#include "study/experiment/store.hpp"

namespace deft {

/// One of several equal parts of an experiment.
struct Shard {
  std::size_t number = 0;  ///< from 0
  std::size_t count = 1;

  /// The order turns with each round, so that no shard gets all the runs of one slow algorithm.
  bool has(std::size_t job) const { return (job + job / count) % count == number; }
};

struct FinishedRun {
  std::size_t job = 0;
  RunResult result{};
};

/// A job is an index into the Plan.
using RunQueue = JobQueue<std::size_t, FinishedRun>;

/// Does jobs until there are none or the stop flag is set. A failure sets that flag, and is thrown.
void run_from(RunQueue& queue, const Experiment& experiment, std::size_t threads,
              const RunQueue::Server& server = {});

/// Whether a problem is a user's program of which copies may run together only if the user asks.
bool has_lone_program(const Experiment& experiment);
/// For a user who has named no number: one for each core, or just one for such a program.
std::size_t default_threads(const Experiment& experiment);

struct Progress {
  std::size_t total = 0;
  std::size_t found = 0;   ///< in the store at the start
  std::size_t stored = 0;  ///< those included
};

struct ExecutionOptions {
  std::size_t threads = 1;
  Shard shard{};
  RunQueue::Server server{};  ///< for workers elsewhere
};

/// The jobs whose runs are stored, with all that the experiment records.
std::unordered_set<std::size_t> finished_jobs(const Experiment& experiment, const Store& store);

/// Does the runs that the store lacks. The calling thread writes the results, and calls `report`
/// several times a second. The stop flag abandons the runs under way. A failure is thrown once the
/// finished runs have been stored.
Progress run_experiment(const Experiment& experiment, Store& store,
                        const ExecutionOptions& execution,
                        const std::function<void(const Progress&)>& report);

/// The stored runs that belong to the experiment, under its spelling of the names.
std::vector<RunSummary> runs_of(const Experiment& experiment, const Store& store);

}  // namespace deft
