// What the commands that do runs have in common.
#pragma once

#include <filesystem>
#include <optional>

#include "cli/commands.hpp"
#include "study/cluster/cluster.hpp"
#include "study/experiment/store.hpp"

namespace deft::cli {

std::optional<std::size_t> threads_in(const RunOptions& options);

/// The file's experiment, with the options' overrides.
Experiment read_with_overrides(Host& host, const std::filesystem::path& file,
                               const RunOptions& options);

/// Completes the experiment, showing progress. Throws Interrupted after Ctrl-C or SIGTERM. Under
/// mpirun, only rank 0 gets the store. The experiment may get stored definitions; see `enrol`.
std::optional<Store> execute(Host& host, Experiment& experiment, const RunOptions& options);
/// The same, for one of several experiments. The caller leaves the cluster after the last.
std::optional<Store> execute(Host& host, Experiment& experiment, const RunOptions& options,
                             Cluster& cluster);

}  // namespace deft::cli
