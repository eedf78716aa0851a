// Reads tables of numbers as spreadsheets save them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "config/node.hpp"

namespace deft {

/// A map for each row below the header, which is the first line that has all the columns, in any
/// order and letter case. Fields are separated by commas, or by semicolons or tabs, with which
/// numbers may have decimal commas. Blank rows and lines that start with # are skipped.
std::vector<Node> read_csv(const std::filesystem::path& file,
                           const std::vector<std::string>& columns);

}  // namespace deft
