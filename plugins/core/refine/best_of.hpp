// Where a search from one point begins.
#pragma once

#include <deft/group.hpp>

#include <algorithm>

namespace deft {

/// The position of the first of the best targets.
inline std::size_t best_of(const Group& group, Positions targets) {
  return *std::min_element(targets.begin(), targets.end(), [&](std::size_t a, std::size_t b) {
    return group[a].fitness < group[b].fitness;
  });
}

}  // namespace deft
