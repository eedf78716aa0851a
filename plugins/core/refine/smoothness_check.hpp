// Finds out whether finite differences can be trusted at the start of a search.
#pragma once

#include <cstddef>
#include <span>

#include "core/refine/start.hpp"

namespace deft {

/// The check asks for four points on a line, about one difference apart. Smooth values rise or fall
/// evenly there, rounded ones stay level or jump, and noisy ones scatter. A fifth is far along the
/// line.
struct SmoothnessCheck {
  static constexpr std::size_t points = 5;
  /// A difference that sees past roughness, as a share of the range.
  static constexpr double wide = 1e-3;

  Start start;

  void ask(std::size_t k, std::span<double> point) const;
  /// Whether any of a point's numbers is rough, as one that is constant is not. A failed point is
  /// no evidence.
  static bool is_rough(std::span<const double> numbers);
};

}  // namespace deft
