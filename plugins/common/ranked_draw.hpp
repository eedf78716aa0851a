// Drawing a rank with a preference for the best.
#pragma once

#include <deft/random.hpp>

#include <algorithm>
#include <cstddef>

namespace deft {

/// A rank k below `size`, with a probability proportional to size − k.
inline std::size_t draw_linearly(Random& random, std::size_t size) {
  const std::size_t first = random.below(size);
  return std::min(first, random.below(size + 1));
}

/// A rank k below `top`, with a probability proportional to size − k.
inline std::size_t draw_linearly(Random& random, std::size_t size, std::size_t top) {
  for (;;) {
    const std::size_t rank = random.below(top);
    if (random.below(size) >= rank) return rank;
  }
}

/// Calls `draw` until it gives none of the `taken`.
template <class Draw, class... Taken>
std::size_t draw_other(Draw draw, Taken... taken) {
  for (;;) {
    const std::size_t drawn = draw();
    if (((drawn != taken) && ...)) return drawn;
  }
}

}  // namespace deft
