#include "minimize/core/constraint_set.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace deft {

double violation_of(Relation::Kind kind, double difference, double tolerance) {
  if (kind == Relation::Kind::below && difference == 0) return std::numeric_limits<double>::min();
  if (kind == Relation::Kind::equal) difference = std::abs(difference) - tolerance;
  return difference <= 0 ? 0 : difference;
}

void compare_outputs(std::size_t constraint, std::size_t first_output,
                     std::span<const Limits> limits, std::vector<Relation>& relations) {
  std::size_t next_output = first_output;
  for (const auto& [lower, upper] : limits) {
    const std::size_t j = next_output++;
    const auto add = [&](Relation::Kind kind, double sign, double limit) {
      const auto difference = [=](Values /*x*/, Values outputs) {
        return sign * (outputs[j] - limit);
      };
      relations.push_back({kind, difference, constraint, true});
    };
    if (lower == upper) add(Relation::Kind::equal, 1, upper);
    if (lower != upper && lower > -HUGE_VAL) add(Relation::Kind::at_most, -1, lower);
    if (lower != upper && upper < HUGE_VAL) add(Relation::Kind::at_most, 1, upper);
  }
}

ConstraintSet::ConstraintSet(std::vector<Relation> relations, double tolerance)
    : relations_(std::move(relations)), tolerance_(tolerance) {
  const auto is_inequality = [](const Relation& each) {
    return each.kind != Relation::Kind::equal;
  };
  inequalities_ = static_cast<std::size_t>(std::ranges::count_if(relations_, is_inequality));
  std::size_t next_inequality = 0;
  std::size_t next_equality = inequalities_;
  for (const Relation& each : relations_) {
    const std::size_t column = is_inequality(each) ? next_inequality++ : next_equality++;
    if (!each.linear) continue;
    linear_.push_back({*each.linear, !is_inequality(each)});
    linear_columns_.push_back(column);
  }
  std::stable_partition(relations_.begin(), relations_.end(), is_inequality);
}

double ConstraintSet::evaluate(Values x, Values outputs, std::span<double> row) const {
  double total = 0;
  for (std::size_t i = 0; i < count(); ++i) {
    row[i] = relations_[i].difference(x, outputs);
    total += violation_of(relations_[i].kind, row[i], tolerance_);
  }
  return total;
}

double ConstraintSet::violation_without_outputs(Values x) const {
  double total = 0;
  for (const Relation& each : relations_) {
    if (!each.uses_outputs) total += violation_of(each.kind, each.difference(x, {}), tolerance_);
  }
  return total;
}

std::size_t ConstraintSet::first_unusable(Values row) const {
  std::size_t i = 0;
  while (i + 1 < count() && std::isfinite(violation_of(relations_[i].kind, row[i], 0))) ++i;
  return relations_[i].constraint;
}

}  // namespace deft
