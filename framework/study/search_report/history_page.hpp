// The report on a `deft minimize`.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace deft {

/// A page with no script that needs no other file. Throws BadInput.
std::string history_page(const std::filesystem::path& folder);

/// Writes each plot of that page as a file, and returns how many there are. Throws BadInput.
std::size_t write_history_plots(const std::filesystem::path& folder,
                                const std::filesystem::path& out);

}  // namespace deft
