#include <deft/bounds.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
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
  constexpr std::size_t tile = 128;  // rows
  bool inside = true;
  // Down the columns of a tile, so that a block of bounds stays in registers.
  vectorised([&, points, least = lower(), most = upper()] {
    const std::size_t rows = points.dimension() > 64 ? 8 : tile;
    for (std::size_t top = 0; inside && top < points.size(); top += rows) {
      std::array<std::int64_t, row_block> outside{};
      for (std::size_t first = 0; first < points.dimension(); first += row_block) {
        for (std::size_t k = top, end = std::min(top + rows, points.size()); k < end; ++k) {
          each_coordinate(row_block, [&, x = Point(points[k])](std::size_t lane) {
            const std::size_t j = first + lane;
            const double raised = x[j] > least[j] ? x[j] : least[j];
            const double clipped = raised < most[j] ? raised : most[j];
            outside[lane] |= std::bit_cast<std::int64_t>(clipped - x[j]);
          });
        }
      }
      // Only the sign of a zero may be set.
      inside = std::all_of(outside.begin(), outside.end(),
                           [](std::int64_t bits) { return (bits & INT64_MAX) == 0; });
    }
  });
  return inside;
}

}  // namespace deft
