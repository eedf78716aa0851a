#include "minimize/problem/constraint.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "minimize/core/violation.hpp"

namespace deft {

Constraint::Constraint(const std::string& text, const std::vector<std::string>& names) {
  const Syntax chain = parse_formula(text);
  const auto has = [&](const char* symbol) {
    return std::find(chain.operators.begin(), chain.operators.end(), symbol) !=
           chain.operators.end();
  };
  if (has("&&") || has("||") || has("!=") || chain.word == "?") {
    throw std::invalid_argument(
        "a constraint compares with <=, >=, <, > or ==; list each one separately, and write any "
        "other logic as (...) == 1");
  }
  if (chain.type != Syntax::Type::chain) {
    throw std::invalid_argument("expected a comparison, such as x + y <= 2");
  }
  for (const Syntax& side : chain.arguments) sides_.emplace_back(side, names);
  comparisons_ = chain.operators;
}

bool Constraint::has_equality() const {
  for (std::size_t i = 0; i < size(); ++i) {
    if (is_equality(i)) return true;
  }
  return false;
}

double Constraint::violation(std::span<const double> values, double tolerance) const {
  double total = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    const double value = difference(i, values);
    if (is_equality(i)) {
      total += equality_violation(value, tolerance);
    } else {
      const bool is_strict = comparisons_[i].size() == 1;
      total += is_strict && value == 0 ? std::numeric_limits<double>::min()
                                       : inequality_violation(value);
    }
  }
  return total;
}

std::optional<Affine> Constraint::affine(std::size_t i,
                                         std::span<const std::optional<double>> fixed) const {
  std::optional<Affine> form = sides_[i].affine(fixed);
  const std::optional<Affine> right = sides_[i + 1].affine(fixed);
  if (!form || !right) return std::nullopt;
  for (std::size_t j = 0; j < fixed.size(); ++j) {
    form->slopes[j] = sign(i) * (form->slopes[j] - right->slopes[j]);
  }
  form->offset = sign(i) * (form->offset - right->offset);
  return form;
}

}  // namespace deft
