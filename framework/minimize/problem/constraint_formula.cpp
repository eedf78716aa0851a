#include "minimize/problem/constraint_formula.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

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

ConstraintFormula::ConstraintFormula(std::string text, const FormulaNames& names)
    : text_(std::move(text)), names_(names) {
  const Syntax chain = parse_formula(text_);
  operators_ = chain.operators;
  const auto has = [&](const char* symbol) { return std::ranges::count(operators_, symbol) > 0; };
  if (has("&&") || has("||") || has("!=") || chain.word == "?") {
    throw std::invalid_argument(
        "a constraint compares with <=, >=, <, > or ==; list each one separately, and write any "
        "other logic as (...) == 1");
  }
  if (chain.type != Syntax::Type::chain) {
    throw std::invalid_argument("expected a comparison, such as x + y <= 2");
  }
  for (const Syntax& side : chain.arguments) sides_.emplace_back(side, names.names());
}

Relation::Kind ConstraintFormula::kind_of(std::size_t i) const {
  if (operators_[i][0] == '=') return Relation::Kind::equal;
  return operators_[i].size() == 1 ? Relation::Kind::below : Relation::Kind::at_most;
}

void ConstraintFormula::compare(std::size_t constraint, const VariableList& list,
                                std::vector<Relation>& relations) const {
  const bool uses_outputs = std::ranges::any_of(sides_, [&](const Expression& side) {
    const std::vector<std::size_t> used = side.uses();
    return !used.empty() && names_.is_output(used.back());
  });
  for (std::size_t i = 0; i < operators_.size(); ++i) {
    const auto difference = [this, i, uses_outputs](Values x, Values outputs) {
      const auto at = [&](Values all) {
        return sign_of(i) * (sides_[i](all) - sides_[i + 1](all));
      };
      return uses_outputs || names_.has_choices() ? at(names_.values(x, outputs)) : at(x);
    };
    relations.push_back({kind_of(i), difference, constraint, uses_outputs, linear_form(i, list)});
  }
}

/// Nothing unless the comparison is linear in the variables, and has no choice or output.
std::optional<Affine> ConstraintFormula::linear_form(std::size_t i,
                                                     const VariableList& list) const {
  std::vector<std::optional<double>> fixed(names_.names().size());
  const auto is_number = [&](std::size_t j) {
    return j < list.variables.size() && list.choices_of(j).empty();
  };
  for (std::size_t j = 0; j < list.variables.size(); ++j) {
    const Variable& variable = list.variables[j];
    if (is_number(j) && variable.lower == variable.upper) fixed[j] = variable.lower;
  }
  const std::optional<Affine> left = sides_[i].affine(fixed);
  const std::optional<Affine> right = sides_[i + 1].affine(fixed);
  if (!left || !right || left->slopes == right->slopes) return std::nullopt;
  Affine form{{}, sign_of(i) * (left->offset - right->offset)};
  for (std::size_t j = 0; j < fixed.size(); ++j) {
    form.slopes.push_back(sign_of(i) * (left->slopes[j] - right->slopes[j]));
    if (form.slopes.back() != 0 && !is_number(j)) return std::nullopt;
  }
  form.slopes.resize(list.variables.size());
  return form;
}

ConstraintState ConstraintFormula::state_at(Values x, Values outputs, double tolerance) const {
  const std::vector<double> values = names_.values(x, outputs);
  ConstraintState state{text_, {}, 0, false};
  for (const Expression& side : sides_) state.sides.push_back(side(values));
  bool is_tense = is_tight(state.sides, tolerance);
  for (std::size_t i = 0; i < operators_.size(); ++i) {
    const double difference = sign_of(i) * (state.sides[i] - state.sides[i + 1]);
    state.violation += violation_of(kind_of(i), difference, tolerance);
    is_tense = is_tense || kind_of(i) == Relation::Kind::equal;
  }
  state.is_active = state.violation == 0 && is_tense;
  return state;
}

}  // namespace deft
