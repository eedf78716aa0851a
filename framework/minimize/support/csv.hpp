// Reads tables as spreadsheets save them.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "host/config/node.hpp"

namespace deft {

/// Visits each row as a map from column to field. The header is the first line that has all the
/// columns, in any order and letter case; blank rows are skipped. Fields are separated by commas,
/// or else by semicolons or tabs, with which numbers may have decimal commas. Throws BadInput.
void read_csv(const std::filesystem::path& file, const std::vector<std::string>& columns,
              const std::function<void(const Node& row)>& visit);

}  // namespace deft
