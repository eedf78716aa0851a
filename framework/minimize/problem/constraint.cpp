#include "minimize/problem/constraint.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "minimize/optimizer/violation.hpp"

namespace deft {
namespace {

bool is_equality(const std::string& comparison) { return comparison[0] == '='; }

double violation_of(double left, const std::string& comparison, double right, double tolerance) {
  if (is_equality(comparison)) return equality_violation(left - right, tolerance);
  const bool strict = comparison.size() == 1;
  if (strict && left == right) return std::numeric_limits<double>::min();
  return inequality_violation(comparison[0] == '<' ? left - right : right - left);
}

}  // namespace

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
  return std::any_of(comparisons_.begin(), comparisons_.end(), is_equality);
}

double Constraint::violation(std::span<const double> values, double tolerance) const {
  double total = 0;
  double left = sides_[0](values);
  for (std::size_t i = 0; i < comparisons_.size(); ++i) {
    const double right = sides_[i + 1](values);
    total += violation_of(left, comparisons_[i], right, tolerance);
    left = right;
  }
  return total;
}

}  // namespace deft
