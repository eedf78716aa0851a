// Algorithms that put a part into every situation that the loaded plugins can make.
#pragma once

#include <string>
#include <vector>

#include "host/config/host.hpp"

namespace deft {

/// As YAML: the part on its own and at either end of each composition, where it also meets subsets
/// and generations without targets, under each sizing and each selection. None if no part has a
/// place for its kind.
std::vector<std::string> algorithms_with(Host& host, const PartType& part);

}  // namespace deft
