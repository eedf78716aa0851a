// Spreads the runs of an experiment over threads, and stores each as it finishes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "study/experiment/store.hpp"

namespace deft {

/// One of several equal parts of an experiment.
struct Shard {
  std::size_t number = 0;  ///< from 0
  std::size_t count = 1;

  /// The order turns with each round, so that no shard gets all the runs of one slow algorithm.
  bool has(std::size_t job) const { return (job + job / count) % count == number; }
};

/// Where workers get jobs, which are indices into the Plan, and hand in results. Any thread may.
struct Desk {
  std::function<std::optional<std::size_t>()> take;
  std::function<void(std::size_t job, RunResult result)> deliver;
};

/// Does jobs until there are none or the stop flag is set. A failure sets that flag, and is thrown.
void work(const Experiment& experiment, const Desk& desk, std::size_t threads);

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
  /// If set, it gets a thread of its own to serve workers elsewhere.
  std::function<void(const Desk&)> serve_others{};
};

/// Does the runs that the store lacks. The calling thread writes the results, and calls `report`
/// several times a second. The stop flag abandons the runs under way. A failure is thrown once the
/// finished runs have been stored.
Progress run_experiment(const Experiment& experiment, Store& store,
                        const ExecutionOptions& execution,
                        const std::function<void(const Progress&)>& report);

/// The stored runs that belong to the experiment, under its spelling of the names.
std::vector<RunSummary> runs_of(const Experiment& experiment, const Store& store);

}  // namespace deft
