// Visiting the items that pass a test whose outcome the processor cannot predict.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

namespace deft {

/// Calls `visit(k)` for each k below `count` for which `test(k)` holds, in order. Tests run ahead
/// of visits, without branches, so a visit must not change a later test.
template <class Test, class Visit>
void each_that(std::size_t count, Test test, Visit visit) {
  std::array<std::size_t, 256> passed;
  for (std::size_t first = 0; first < count; first += passed.size()) {
    std::size_t found = 0;
    for (std::size_t k = first, end = std::min(count, first + passed.size()); k < end; ++k) {
      passed[found] = k;
      found += test(k) ? 1U : 0U;
    }
    for (std::size_t i = 0; i < found; ++i) visit(passed[i]);
  }
}

}  // namespace deft
