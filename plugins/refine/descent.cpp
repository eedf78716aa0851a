#include "refine/descent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {

Descent::Descent(Start start, const Fitness& origin, std::optional<Options> options)
    : origin_(origin), options_(options.value_or(Options{})), asked_(start.x.size()) {
  if (options) {
    check_ = {std::move(start)};
  } else {
    search_.emplace(std::move(start));
  }
}

void Descent::tell(const Outcome& outcome) {
  has_constraints_ = options_.slsqp && outcome.constraints.count() > 0;
  numbers_.clear();
  if (has_constraints_) {
    list_with_constraints(outcome);
  } else if (!list_values(outcome.own)) {
    check_.reset();
    return search_.reset();
  }
  if (check_) {
    search_.emplace(checked(std::move(check_->start), outcome));
    return check_.reset();
  }
  if (has_constraints_ && were_moved(outcome.own)) search_->keep_differences_inside();
  search_->tell(numbers_);
}

/// From an infeasible origin it lessens the violation, and returns false once that is done. From a
/// feasible one it stays feasible.
bool Descent::list_values(std::span<const Trial> trials) {
  for (const Trial& trial : trials) {
    const auto [value, violation] = trial.fitness;
    if (origin_.violation == 0) {
      numbers_.push_back(violation > 0 ? failed.value : value - origin_.value);
    } else if (violation > 0) {
      numbers_.push_back(violation);
    } else {
      return false;
    }
  }
  return true;
}

/// An equality is the two edges of its tolerance.
void Descent::list_with_constraints(const Outcome& outcome) {
  const ConstraintValues& layout = outcome.constraints;
  for (const Trial& trial : outcome.own) {
    numbers_.push_back(trial.fitness.value);
    const std::span<const double> row = outcome.constraints_of(trial);
    for (std::size_t i = 0; i < row.size(); ++i) {
      numbers_.push_back(i < layout.inequalities ? row[i] : row[i] - layout.tolerance);
      if (i >= layout.inequalities) numbers_.push_back(-row[i] - layout.tolerance);
    }
  }
}

/// By the host, onto a linear constraint.
bool Descent::were_moved(std::span<const Trial> trials) {
  for (std::size_t k = 0; k < trials.size(); ++k) {
    search_->ask(k, asked_);
    if (!std::equal(asked_.begin(), asked_.end(), trials[k].x.data())) return true;
  }
  return false;
}

Start Descent::checked(Start start, const Outcome& outcome) const {
  std::copy_n(outcome.own[0].x.data(), start.x.size(), start.x.begin());
  start.eager = true;
  if (has_constraints_) {
    const ConstraintValues& layout = outcome.constraints;
    start.method = NLOPT_LD_SLSQP;
    start.room.assign(layout.inequalities, HUGE_VAL);
    start.room.resize(2 * layout.count() - layout.inequalities, layout.tolerance / 2);
    start.least_difference = 1e-9;
  }
  if (SmoothnessCheck::is_rough(numbers_)) {
    start.least_difference = SmoothnessCheck::wide;
    if (start.method == NLOPT_LD_LBFGS && options_.bobyqa) start.method = NLOPT_LN_BOBYQA;
  }
  if (start.method != NLOPT_LD_LBFGS) start.widen_steps();
  return start;
}

}  // namespace deft
