#include "refine/descent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {

Descent::Descent(Start start, const Fitness& origin, std::optional<Options> options)
    : origin_(origin), options_(options.value_or(Options{})) {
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
  search_->tell(numbers_, outcome.own);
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

Start Descent::checked(Start start, const Outcome& outcome) const {
  std::copy_n(outcome.own[0].x.data(), start.x.size(), start.x.begin());
  start.eager = true;
  if (has_constraints_) {
    const ConstraintValues& layout = outcome.constraints;
    start.method = NLOPT_LD_SLSQP;
    for (std::size_t i = 0; i < layout.count(); ++i) {
      const bool is_enforced = std::count(layout.enforced.begin(), layout.enforced.end(), i) > 0;
      if (i < layout.inequalities) {
        start.constraints.push_back({HUGE_VAL, is_enforced});
      } else {
        start.constraints.insert(start.constraints.end(), 2, {layout.tolerance / 2, is_enforced});
      }
    }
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
