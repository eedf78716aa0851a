// Algorithms for the library's callers, who may solve thousands of small problems in a loop.
#pragma once

#include <memory>
#include <string>

#include "host/config/algorithm_reader.hpp"

namespace deft {

/// From a name, a path or YAML text. It keeps its plugins loaded. One that reads none of the user's
/// files is made once for each scale. Any thread may call it. Throws BadInput.
std::shared_ptr<const Algorithm> prepared_algorithm(const std::string& text, const Scale& scale);

}  // namespace deft
