#include <deft/bounds.hpp>

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <stdexcept>

namespace deft {

Bounds::Bounds(std::span<const double> lower, std::span<const double> upper, Apply apply)
    : rows_(4, lower.size()) {
  if (lower.empty() || lower.size() != upper.size()) {
    throw std::invalid_argument(
        fmt::format("expected as many lower as upper bounds, and at least one, not {} and {}",
                    lower.size(), upper.size()));
  }
  constexpr double infinity = std::numeric_limits<double>::infinity();
  for (std::size_t j = 0; j < lower.size(); ++j) {
    if (!std::isfinite(upper[j] - lower[j]) || lower[j] > upper[j]) {
      throw std::invalid_argument(
          fmt::format("coordinate {} has the bounds [{}, {}]; expected a finite range, lower first",
                      j + 1, lower[j], upper[j]));
    }
    rows_[0][j] = apply == Apply::always ? lower[j] : -infinity;
    rows_[1][j] = apply == Apply::always ? upper[j] : infinity;
    rows_[2][j] = lower[j];
    rows_[3][j] = upper[j];
  }
}

}  // namespace deft
