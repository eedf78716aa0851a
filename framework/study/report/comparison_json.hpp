#pragma once

#include <string>

#include "study/analysis/comparison.hpp"

namespace deft {

/// docs/reference/statistics.md describes the keys. An infinite number is null.
std::string to_json(const Comparison& comparison);

}  // namespace deft
