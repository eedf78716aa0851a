// A stored study continues with its stored definitions when a bundled file has changed.
#pragma once

#include <string>
#include <vector>

#include "study/experiment/store.hpp"

namespace deft {

/// Where the user's YAML is what made the stored runs, and yet it defines another algorithm today,
/// this puts the stored definition into the experiment. Returns the names of those algorithms. It
/// leaves every other difference for Store::enrol to refuse.
std::vector<std::string> use_stored_definitions(Host& host, const StoredSettings& stored,
                                                Experiment& experiment);

}  // namespace deft
