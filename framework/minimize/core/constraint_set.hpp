// A problem's constraints as a row of numbers for each point, wherever they come from.
#pragma once

#include <deft/constrained.hpp>
#include <deft/minimize.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "minimize/core/projection.hpp"

namespace deft {

/// Compares a difference with 0. A constraint such as 0 <= x <= 1 has several.
struct Relation {
  enum class Kind { at_most, below, equal };

  Kind kind;
  std::function<double(Values x, Values outputs)> difference;
  std::size_t constraint;  ///< the user's constraint that it is part of, from 1
  bool uses_outputs = false;
  std::optional<Affine> linear{};  ///< the difference, if it is linear in the variables
};

/// 0 if the comparison holds. NaN stays NaN, so that the point fails.
double violation_of(Relation::Kind kind, double difference, double tolerance);

/// The limits of a value that the caller works out. Equal ones make an equality.
struct Limits {
  double lower = -HUGE_VAL;
  double upper = 0;
};

/// Appends the comparisons of a constraint whose values are the outputs from `first_output` on.
void compare_outputs(std::size_t constraint, std::size_t first_output,
                     std::span<const Limits> limits, std::vector<Relation>& relations);

/// The feasibility rules alone freeze a population wherever it first meets an equality.
inline double default_epsilon(bool has_equality) { return has_equality ? 0.5 : 0; }

/// A row has every inequality and then every equality, each in the user's order.
class ConstraintSet {
 public:
  ConstraintSet() = default;
  ConstraintSet(std::vector<Relation> relations, double tolerance);

  std::size_t count() const { return relations_.size(); }
  bool has_equality() const { return count() > inequalities_; }
  /// Whether any of them needs an evaluation.
  bool uses_outputs() const { return std::ranges::any_of(relations_, &Relation::uses_outputs); }
  const std::vector<Linear>& linear() const { return linear_; }
  /// These rows, with what an algorithm needs to read them.
  ConstraintValues layout(ConstRows rows = {}) const {
    return {rows, inequalities_, tolerance_, linear_columns_};
  }

  /// Fills the row, and returns the total violation.
  double evaluate(Values x, Values outputs, std::span<double> row) const;
  /// The total violation of the comparisons that need no evaluation.
  double violation_without_outputs(Values x) const;
  /// The number of the first constraint whose violation in the row is NaN or infinite.
  std::size_t first_unusable(Values row) const;

 private:
  std::vector<Relation> relations_;
  std::size_t inequalities_ = 0;
  double tolerance_ = 0;
  std::vector<Linear> linear_;
  std::vector<std::size_t> linear_columns_;
};

}  // namespace deft
