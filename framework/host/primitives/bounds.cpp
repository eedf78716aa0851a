#include <deft/bounds.hpp>

#include <fmt/format.h>

#include <array>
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
  const double slack = apply == Apply::always ? 0.0 : std::numeric_limits<double>::infinity();
  for (std::size_t j = 0; j < lower.size(); ++j) {
    if (!std::isfinite(upper[j] - lower[j]) || lower[j] > upper[j]) {
      throw std::invalid_argument(
          fmt::format("coordinate {} has the bounds [{}, {}]; expected a finite range, lower first",
                      j + 1, lower[j], upper[j]));
    }
    rows_[0][j] = lower[j] - slack;
    rows_[1][j] = upper[j] + slack;
    rows_[2][j] = lower[j];
    rows_[3][j] = upper[j];
  }
}

bool Bounds::contain(ConstRows points) const {
  bool inside = true;
  // Down the columns, so that a block of bounds stays in registers.
  vectorised([&, points, least = lower(), most = upper()] {
    for (std::size_t first = 0; inside && first < points.dimension(); first += row_block) {
      std::array<double, row_block> outside{};
      for (std::size_t k = 0; k < points.size(); ++k) {
        each_coordinate(row_block, [&, x = Point(points[k])](std::size_t lane) {
          const std::size_t j = first + lane;
          const double raised = x[j] > least[j] ? x[j] : least[j];
          const double clipped = raised < most[j] ? raised : most[j];
          outside[lane] = clipped == x[j] ? outside[lane] : 1;
        });
      }
      inside = outside == std::array<double, row_block>{};
    }
  });
  return inside;
}

}  // namespace deft
