#include "core/refine/descent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/refine/nlopt_search.hpp"
#include "core/refine/projected_bfgs.hpp"

namespace deft {

Descent::Descent(Start start, const Fitness& origin, std::optional<Options> options)
    : origin_(origin), options_(options.value_or(Options{})) {
  if (options) {
    check_ = {std::move(start)};
  } else {
    begin(std::move(start));
  }
}

void Descent::begin(Start start) {
  if (start.method == NLOPT_LD_LBFGS && start.is_projected) {
    search_ = std::make_unique<ProjectedBfgs>(std::move(start));
  } else {
    search_ = std::make_unique<NloptSearch>(std::move(start));
  }
}

std::size_t Descent::wanted() const {
  if (!check_) return search_->wanted();
  return checked_ == 0 && !options_.eager ? 1 : SmoothnessCheck::points - checked_;
}

void Descent::tell(const Outcome& outcome) {
  has_constraints_ = options_.slsqp && outcome.constraints.count() > 0;
  if (!check_) numbers_.clear();
  if (has_constraints_) {
    list_with_constraints(outcome);
  } else if (!list_values(outcome.own)) {
    check_.reset();
    return search_.reset();
  }
  check_ ? go_on_checking(outcome) : search_->tell(numbers_, outcome.own);
}

void Descent::go_on_checking(const Outcome& outcome) {
  if (checked_ == 0) {
    if (outcome.own[0].fitness == failed) return check_.reset();
    first_.assign(outcome.own[0].x.data(), outcome.own[0].x.data() + check_->start.x.size());
  }
  checked_ += outcome.own.size();
  if (checked_ < SmoothnessCheck::points) return;
  begin(checked(std::move(check_->start), outcome.constraints));
  check_.reset();
}

/// From an infeasible origin the search lessens the violation, and this returns false once none is
/// left. From a feasible origin the search stays feasible.
bool Descent::list_values(std::span<const Trial> trials) {
  const bool was_feasible = origin_.violation == 0;
  for (const Trial& trial : trials) {
    const auto [value, violation] = trial.fitness;
    const double change = violation > 0 ? failed.value : value - origin_.value;
    numbers_.push_back(was_feasible ? change : violation);
  }
  const auto is_infeasible = [](const Trial& trial) { return trial.fitness.violation > 0; };
  return was_feasible || std::all_of(trials.begin(), trials.end(), is_infeasible);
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

Start Descent::checked(Start start, const ConstraintValues& layout) const {
  start.x = first_;
  start.eager = options_.eager;
  if (has_constraints_) {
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
