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
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')') --depth;
    if (depth > 0) continue;
    if (std::string_view("&|?!").find(text[at]) != std::string_view::npos) {
      throw std::invalid_argument(
          "a constraint compares with <=, >=, <, > or ==; list each one separately, and put any "
          "other logic in parentheses");
    }
    if (text[at] != '<' && text[at] != '>' && text[at] != '=') continue;
    sides_.emplace_back(text.substr(start, at - start), names);
    comparisons_.push_back(text.substr(at, text[at + 1] == '=' ? 2 : 1));
    start = at + comparisons_.back().size();
    at = start - 1;
  }
  sides_.emplace_back(text.substr(start), names);
  if (comparisons_.empty()) {
    throw std::invalid_argument("expected a comparison, such as x + y <= 2");
  }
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
