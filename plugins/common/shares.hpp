// Turning shares of a group into numbers of members.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace deft {

/// The share of `size`, with halves rounded up; at least `least`, but never more than `size`.
inline std::size_t share_of(std::size_t size, double share, std::size_t least = 0) {
  const double twice = 2 * share * static_cast<double>(size);
  const auto rounded = static_cast<std::size_t>(static_cast<std::int64_t>(twice) + 1) / 2;
  return std::min(std::max(rounded, least), size);
}

/// Where a rank, counted from 0, stands in its group: 1/size for the best, 1 for the worst.
inline double standing(std::size_t rank, std::size_t size) {
  return static_cast<double>(rank + 1) / static_cast<double>(size);
}

}  // namespace deft
