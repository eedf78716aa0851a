// Visiting the few coordinates of a point that pass a test.
#pragma once

#include <deft/vector.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>

namespace deft {

/// As `each_that`, but the tests are vector code. They cover the padding too, where none may hold.
template <class Test, class Visit>
void each_coordinate_that(std::size_t dimension, Test test, Visit visit) {
  constexpr std::size_t bits = 64;
  for (std::size_t first = 0; first < dimension; first += bits) {
    const std::size_t count = std::min(bits, padded(dimension) - first);
    std::uint64_t passed = 0;
#pragma omp simd reduction(| : passed)
    for (std::uint64_t j = 0; j < count; ++j) passed |= std::uint64_t{test(first + j)} << j;
    for (; passed != 0; passed &= passed - 1) {
      visit(first + static_cast<std::size_t>(std::countr_zero(passed)));
    }
  }
}

}  // namespace deft
