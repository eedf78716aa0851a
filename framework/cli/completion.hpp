// Completion in a shell, made from the declarations of the commands and their options.
#pragma once

#include <CLI/CLI.hpp>
#include <string>

#include "host/config/host.hpp"

namespace deft::cli {

/// What an option or argument completes to follows from the name that its help shows for the
/// value: ALGORITHM, DIR, words between bars, and so on.
void print_completion(Host& host, const CLI::App& app, const std::string& shell);

}  // namespace deft::cli
