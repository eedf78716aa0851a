// Puts constraints of different units on an equal footing.
#pragma once

#include <deft/constrained.hpp>

#include <span>
#include <vector>

namespace deft {

class ViolationScales {
 public:
  /// The first batch that has values sets each constraint's scale to their median size.
  void learn(const ConstraintValues& batch);

  /// The sum of each excess over its scale. What the row does not account for, or all if it is
  /// empty, is on the largest scale. 0 and infinity stay as they are.
  double scaled(double violation, const ConstraintValues& batch = {},
                std::span<const double> row = {}) const;

 private:
  std::vector<double> scales_;
  double largest_ = 1;
};

}  // namespace deft
