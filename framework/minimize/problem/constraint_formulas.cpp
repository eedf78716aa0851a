#include "minimize/problem/constraint_formulas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"

namespace deft {
namespace {

/// Whether two neighbouring sides are equal, within the tolerance relative to their size.
bool is_tight(const std::vector<double>& sides, double tolerance) {
  return sides.end() != std::adjacent_find(sides.begin(), sides.end(), [&](double a, double b) {
           const double size = a == 0 || b == 0 ? 1 : std::max(std::abs(a), std::abs(b));
           return std::abs(a - b) <= tolerance * size;
         });
}

}  // namespace

ConstraintFormulas::ConstraintFormulas(const Node& root, const std::vector<std::string>& names,
                                       std::size_t outputs)
    : names_(names.size()) {
  const Node* listed = root.find("constraints");
  if (listed == nullptr || (listed->type == Node::Type::list && listed->items.empty())) return;
  if (static_cast<double>(listed->items.size() * names.size()) > limits::constraint_names) {
    listed->fail(fmt::format("constraints times variables is over {}", limits::constraint_names));
  }
  for (const Node& entry : listed->one_or_more()) {
    const std::string& text = read_utf8(entry, "a comparison, such as \"x + y <= 2\"");
    entry.blaming([&] { all_.emplace_back(text, names); });
    Condition& condition = all_.back();
    condition.columns.resize(condition.constraint.size());
    for (const Expression& side : condition.constraint.sides()) {
      const std::vector<std::size_t> used = side.uses();
      if (!used.empty() && used.back() >= names.size() - outputs) condition.uses_outputs = true;
    }
  }
  for (const bool equalities : {false, true}) {
    inequalities_ = count_;
    for (Condition& condition : all_) {
      for (std::size_t i = 0; i < condition.columns.size(); ++i) {
        if (condition.constraint.is_equality(i) == equalities) condition.columns[i] = count_++;
      }
    }
  }
}

std::vector<double> ConstraintFormulas::numbers(Values values) const {
  std::vector<double> numbers(count_);
  for (const Condition& condition : all_) {
    for (std::size_t i = 0; i < condition.columns.size(); ++i) {
      numbers[condition.columns[i]] = condition.constraint.difference(i, values);
    }
  }
  return numbers;
}

std::vector<ConstraintState> ConstraintFormulas::states(Values values, double tolerance) const {
  std::vector<ConstraintState> states;
  for (const Condition& condition : all_) {
    const Constraint& constraint = condition.constraint;
    std::vector<double> sides;
    for (const Expression& side : constraint.sides()) sides.push_back(side(values));
    const double violation = constraint.violation(values, tolerance);
    const bool is_tense = constraint.has_equality() || is_tight(sides, tolerance);
    states.push_back({condition.text, std::move(sides), violation, violation == 0 && is_tense});
  }
  return states;
}

std::vector<Linear> ConstraintFormulas::linear(const VariableList& list) const {
  const std::size_t variables = list.variables.size();
  std::vector<std::optional<double>> fixed(names_);
  std::vector<bool> is_number(names_);
  for (std::size_t j = 0; j < variables; ++j) {
    const Variable& variable = list.variables[j];
    is_number[j] = list.choices_of(j).empty();
    if (is_number[j] && variable.lower == variable.upper) fixed[j] = variable.lower;
  }
  const auto is_usable = [&](const Affine& form) {
    bool has_slope = false;
    for (std::size_t j = 0; j < names_; ++j) {
      if (form.slopes[j] != 0 && !is_number[j]) return false;
      has_slope = has_slope || form.slopes[j] != 0;
    }
    return has_slope;
  };
  std::vector<Linear> found;
  for (const Condition& condition : all_) {
    for (std::size_t i = 0; i < condition.columns.size(); ++i) {
      auto form = condition.constraint.affine(i, fixed);
      if (!form || !is_usable(*form)) continue;
      form->slopes.resize(variables);
      found.push_back({*form, condition.constraint.is_equality(i), condition.columns[i]});
    }
  }
  return found;
}

}  // namespace deft
