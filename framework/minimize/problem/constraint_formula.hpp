// A constraint that is written as formulas joined by comparisons, such as "0 <= x + y <= 1".
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "minimize/core/constraint_set.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/problem/formula_names.hpp"

namespace deft {

/// How a constraint fares at a point.
struct ConstraintState {
  std::string text;
  std::vector<double> sides;
  double violation;
  bool is_active;  ///< it holds, with no room to speak of

  const char* status() const {
    if (violation > 0) return "broken";
    return is_active ? "active" : "inactive";
  }
};

class ConstraintFormula {
 public:
  /// The names must outlive it. Throws std::invalid_argument with the reason.
  ConstraintFormula(std::string text, const FormulaNames& names);

  const std::string& text() const { return text_; }
  const std::vector<Expression>& sides() const { return sides_; }
  /// Appends its comparisons, which refer to this object.
  void compare(std::size_t constraint, const VariableList& list,
               std::vector<Relation>& relations) const;
  ConstraintState state_at(Values x, Values outputs, double tolerance) const;

 private:
  Relation::Kind kind_of(std::size_t i) const;
  /// The sign that makes the difference of the sides of comparison i at most 0 where it holds.
  double sign_of(std::size_t i) const { return operators_[i][0] == '>' ? -1 : 1; }
  std::optional<Affine> linear_form(std::size_t i, const VariableList& list) const;

  std::string text_;
  const FormulaNames& names_;
  std::vector<Expression> sides_;
  std::vector<std::string> operators_;
};

}  // namespace deft
