// The most individuals that a formula may ask for. docs/reference/yaml.md lists these limits.
#pragma once

#include <deft/vector.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace deft::limits {

/// For a pool, or a population that grows. It is the host's limit on a first population.
inline double most_individuals(std::size_t dimension) {
  return std::min(1e7, std::floor(2.5e8 / static_cast<double>(padded(dimension))));
}

}  // namespace deft::limits
