// Where a local search begins, and how it goes about it.
#pragma once

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace deft {

struct Start {
  nlopt_algorithm method;
  std::vector<double> x{};
  std::vector<double> lower{};
  std::vector<double> upper{};
  std::vector<double> steps{};   ///< the first step in each coordinate
  std::vector<double> ranges{};  ///< the widths of the starting box
  double least_difference = 0;   ///< for a gradient, as a share of the range
  bool eager = false;            ///< a point and its gradient make one batch

  bool is_projected = false;  ///< L-BFGS is ProjectedBfgs, and not NLopt's

  /// c <= 0
  struct Constraint {
    double room;       ///< how far inside it the search may aim at most
    bool is_enforced;  ///< see ConstraintValues
  };
  std::vector<Constraint> constraints{};

  bool has_gradients() const { return method == NLOPT_LD_LBFGS || method == NLOPT_LD_SLSQP; }
  /// The numbers of a point: its value, and then its constraints.
  std::size_t width() const { return 1 + constraints.size(); }

  /// What coordinate j is measured from: 0, unless L-BFGS has a narrow box far from there. It snaps
  /// to a bound from 1e-8 of its size away, and a difference is as large.
  double origin(std::size_t j) const {
    const double side = upper[j] - lower[j];
    return has_gradients() && side > 0 && std::abs(lower[j]) > 100 * side ? lower[j] : 0;
  }

  /// The step of a finite difference at `at` in coordinate j, towards the farther bound.
  double difference(std::size_t j, double at) const {
    const double scale = std::max(std::min(1.0, upper[j] - lower[j]), std::abs(at - origin(j)));
    const double size = std::max({1.5e-8 * scale, least_difference * ranges[j],
                                  8 * std::numeric_limits<double>::epsilon() * std::abs(at)});
    return upper[j] - at >= at - lower[j] ? size : -size;
  }

  /// For a method that shortens its first step more readily than it lengthens it.
  void widen_steps() {
    for (std::size_t j = 0; j < steps.size(); ++j) {
      if (ranges[j] > 0) steps[j] = std::min(100 * steps[j], ranges[j] / 10);
    }
  }
};

}  // namespace deft
