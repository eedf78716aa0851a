// An external program as an objective.
#pragma once

#include <deft/objective.hpp>

#include <memory>

#include "host/config/node.hpp"

namespace deft {

/// From the mapping under `objective`. Throws BadInput.
std::unique_ptr<Objective> read_command(const Node& objective);

}  // namespace deft
