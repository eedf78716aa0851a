// The columns of a user's table, by the names that a problem has for them.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "host/config/node.hpp"

namespace deft {

struct WantedColumn {
  std::string name;
  bool required = true;
};

/// One for each column asked for; null for one that is not required and not there.
using Cells = std::span<const Node* const>;

/// Visits the rows of a CSV file. A heading may have a unit, as in "t (s)", and another letter case
/// if no other heading fits better. Throws BadInput, also if there is no row.
void read_columns(const std::filesystem::path& file, const std::vector<WantedColumn>& columns,
                  const std::function<void(Cells)>& visit);

}  // namespace deft
