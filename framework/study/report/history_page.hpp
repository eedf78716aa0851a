// The report on a `deft minimize`.
#pragma once

#include <filesystem>
#include <string>

namespace deft {

/// A page with no script that needs no other file. Throws BadInput.
std::string history_page(const std::filesystem::path& folder);

}  // namespace deft
