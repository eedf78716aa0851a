// What the commands that do runs have in common.
#pragma once

#include <filesystem>

#include "cli/commands.hpp"
#include "experiment/store.hpp"

namespace deft::cli {

/// The file's experiment, with the options' overrides.
Experiment read_with_overrides(Host& host, const std::filesystem::path& file,
                               const RunOptions& options);

/// Completes the experiment, showing progress. Throws Interrupted after Ctrl-C or SIGTERM.
Store execute(Host& host, const Experiment& experiment, const RunOptions& options);

}  // namespace deft::cli
