// Spreads the runs of an experiment over threads, and stores each as it finishes.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <vector>

#include "experiment/store.hpp"

namespace deft {

struct Progress {
  std::size_t total = 0;
  std::size_t found = 0;   ///< in the store at the start
  std::size_t stored = 0;  ///< those included
};

/// Does the runs that the store lacks, on `threads` threads or, for 0, on all cores. The calling
/// thread writes the results, and calls `report` several times a second.
///
/// Setting `stop` abandons the runs under way. A failure sets it too, and is thrown once the
/// finished runs have been stored.
Progress run_experiment(const Experiment& experiment, Store& store, std::size_t threads,
                        std::atomic<bool>& stop,
                        const std::function<void(const Progress&)>& report);

/// The stored runs that belong to the experiment, under its spelling of the names.
std::vector<RunSummary> runs_of(const Experiment& experiment, const Store& store);

}  // namespace deft
