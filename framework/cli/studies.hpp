// What `deft reproduce` and `deft report` do with a study file.
#pragma once

#include <filesystem>
#include <string>

#include "cli/commands.hpp"

namespace deft::cli {

/// Runs the experiments that the options choose, and writes the report. `study` is the name of a
/// bundled study, or a path.
void run_study(Host& host, const std::string& study, const RunOptions& options);

/// Whether the folder is that of a study.
bool has_study(const std::filesystem::path& folder);
/// Writes the report of the study from the runs in its folder, and prints the verdicts.
void report_study(Host& host, const std::filesystem::path& folder);

}  // namespace deft::cli
