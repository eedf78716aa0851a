// How good a point is, and the one order in which points are compared.
#pragma once

#include <algorithm>
#include <limits>

namespace deft {

/// Less is better: first the violation, then the value. The host turns NaN and infinity into
/// `failed` before any part sees them, so the order is total.
struct Fitness {
  double value = 0;
  double violation = 0;  ///< how far the constraints are broken; 0 for a feasible point

  friend bool operator==(const Fitness&, const Fitness&) = default;
  friend bool operator<(const Fitness& a, const Fitness& b) {
    if (a.violation != b.violation) [[unlikely]] {
      return a.violation < b.violation;
    }
    return a.value < b.value;
  }
  friend bool operator<=(const Fitness& a, const Fitness& b) { return !(b < a); }
};

/// The fitness of a point that could not be evaluated. Everything else is better.
inline constexpr Fitness failed{std::numeric_limits<double>::infinity(),
                                std::numeric_limits<double>::infinity()};

/// By how much `after` improves on `before`. It is safe to sum and to weigh with: never negative,
/// far from overflow, and 0 if either failed.
inline double gain(const Fitness& before, const Fitness& after) {
  if (before == failed || !(after < before)) return 0;
  const double difference = before.violation == after.violation
                                ? before.value - after.value
                                : before.violation - after.violation;
  return std::min(difference, 1e290);
}

}  // namespace deft
