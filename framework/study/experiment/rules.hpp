// A competition's rules, by the name of its suite.
#pragma once

#include <deft/rulebook.hpp>

#include <memory>
#include <string>

#include "host/registry/registry.hpp"

namespace deft {

/// Never null: an own problem, an unknown suite or one without a competition prescribes nothing.
std::shared_ptr<const Rulebook> rulebook_of(const Registry& registry, const std::string& suite);

}  // namespace deft
