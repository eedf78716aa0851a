// The points that a problem file asks to have evaluated first.
#pragma once

#include <vector>

#include "minimize/problem/variables.hpp"

namespace deft {

/// From each variable's `start`, and from `starts`, whose entries are mappings, CSV files or the
/// folders of earlier searches. Throws BadInput.
std::vector<std::vector<double>> read_starts(const Node& root, const VariableList& list);

}  // namespace deft
