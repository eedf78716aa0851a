// Formulas joined by comparisons, such as "0 <= x + y <= 1".
#pragma once

#include <optional>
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

  /// How many comparisons it has. The rest are about one of them.
  std::size_t size() const { return comparisons_.size(); }
  bool is_equality(std::size_t i) const { return comparisons_[i][0] == '='; }
  /// Of its sides, in the order that makes it at most 0 where it holds.
  double difference(std::size_t i, std::span<const double> values) const {
    return sign(i) * (sides_[i](values) - sides_[i + 1](values));
  }
  /// That difference, if it is linear; see `affine_form`.
  std::optional<Affine> affine(std::size_t i, std::span<const std::optional<double>> fixed) const;

 private:
  double sign(std::size_t i) const { return comparisons_[i][0] == '>' ? -1 : 1; }

  std::vector<Expression> sides_;
  std::vector<std::string> comparisons_;
};

}  // namespace deft
