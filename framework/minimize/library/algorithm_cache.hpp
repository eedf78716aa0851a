// Algorithms for the library's callers, who may solve thousands of small problems in a loop.
#pragma once

#include <string>

#include "minimize/core/search_settings.hpp"

namespace deft {

/// Gives the settings the algorithm of a name, a path or YAML text. An algorithm keeps its plugins
/// loaded, and one that reads none of the user's files is made only once for each scale.
void use_cached_algorithms(const std::string& text, SearchSettings& settings);

}  // namespace deft
