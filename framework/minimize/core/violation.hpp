// By how much a constraint is broken. NaN stays NaN, so that the point fails.
#pragma once

#include <deft/minimize.hpp>

#include <cmath>

namespace deft {

inline double inequality_violation(double g) { return g <= 0 ? 0 : g; }

inline double equality_violation(double h, double tolerance) {
  return inequality_violation(std::abs(h) - tolerance);
}

/// The feasibility rules alone freeze a population wherever it first meets an equality.
inline double default_epsilon(bool has_equality) { return has_equality ? 0.5 : 0; }

}  // namespace deft
