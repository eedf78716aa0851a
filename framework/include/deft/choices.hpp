// Coordinates that stand for a choice among options with no order.
#pragma once

#include <deft/bounds.hpp>
#include <deft/formula.hpp>

#include <algorithm>
#include <cstddef>

namespace deft {

/// A choice is one coordinate if any part of the algorithm has a parameter `choices` that is set to
/// the word `unordered`. Its range is then cut into equal parts, one for each option, and
/// Run::choices lists it. For any other algorithm, each option is a coordinate of its own.
struct Choice {
  std::size_t coordinate;
  std::size_t options;

  /// The option, from 0, that the point has.
  std::size_t option_of(Point x, const Bounds& bounds) const {
    const double lower = bounds.start_lower()[coordinate];
    const double share = (x[coordinate] - lower) / (bounds.start_upper()[coordinate] - lower);
    const auto count = static_cast<double>(options);
    return static_cast<std::size_t>(std::min(count - 1, std::max(0.0, share * count)));
  }

  /// The middle of the option's part.
  double place_of(std::size_t option, const Bounds& bounds) const {
    return bounds.across(coordinate,
                         (static_cast<double>(option) + 0.5) / static_cast<double>(options));
  }
};

}  // namespace deft
