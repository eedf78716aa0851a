// Formulas joined by comparisons, such as "0 <= x + y <= 1".
#pragma once

#include <span>
#include <string>
#include <vector>

#include "minimize/problem/expression.hpp"

namespace deft {

class Constraint {
 public:
  /// Throws std::invalid_argument with the reason.
  Constraint(const std::string& text, const std::vector<std::string>& names);

  bool has_equality() const;
  /// 0 if it holds, and NaN if a side is. An equality holds within the tolerance.
  double violation(std::span<const double> values, double tolerance) const;

  std::span<const Expression> sides() const { return sides_; }
  /// One between each two sides.
  std::span<const std::string> comparisons() const { return comparisons_; }

 private:
  std::vector<Expression> sides_;
  std::vector<std::string> comparisons_;
};

}  // namespace deft
