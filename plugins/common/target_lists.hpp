// The targets that a composition hands to each of its children.
#pragma once

#include <cstddef>
#include <vector>

namespace deft {

/// A list for each child, with room for everyone, so that a generation allocates nothing.
inline std::vector<std::vector<std::size_t>> target_lists(std::size_t children, std::size_t seats) {
  std::vector<std::vector<std::size_t>> lists(children);
  for (auto& list : lists) list.reserve(seats);
  return lists;
}

}  // namespace deft
