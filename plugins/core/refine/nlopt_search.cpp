#include "core/refine/nlopt_search.hpp"

#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t stack_bytes = 1U << 18U;
constexpr double resolution = 1e-15;  // relative, in x

/// A gradient method steps by the slope at first. So it sees each coordinate in units of its first
/// step, rounded to a power of two, and values in units of the first slope.
std::vector<double> units_for(const Start& start) {
  std::vector<double> units = start.steps;
  for (double& unit : units) {
    unit = start.has_gradients() && std::isnormal(unit) ? std::ldexp(1.0, std::ilogb(unit)) : 1;
  }
  return units;
}

}  // namespace

NloptSearch::NloptSearch(Start start)
    : start_(std::move(start)),
      optimiser_(nlopt_create(start_.method, static_cast<unsigned>(start_.x.size())),
                 &nlopt_destroy),
      units_(units_for(start_)),
      point_(start_.x),
      differences_(start_, units_),
      inside_(start_, units_) {
  if (!optimiser_) throw std::bad_alloc();
  nlopt_set_min_objective(optimiser_.get(), &objective, this);
  nlopt_set_lower_bounds(optimiser_.get(), seen(start_.lower).data());
  nlopt_set_upper_bounds(optimiser_.get(), seen(start_.upper).data());
  nlopt_set_initial_step(optimiser_.get(), start_.steps.data());
  nlopt_set_xtol_rel(optimiser_.get(), resolution);
  nlopt_set_vector_storage(optimiser_.get(), 20);
  if (start_.method == NLOPT_LD_SLSQP) {
    nlopt_add_inequality_mconstraint(optimiser_.get(),
                                     static_cast<unsigned>(start_.constraints.size()), &constraints,
                                     this, nullptr);
    // While the search is infeasible, only this limit would end it.
    nlopt_set_maxeval(optimiser_.get(), static_cast<int>(200 + 20 * point_.size()));
    nlopt_set_xtol_abs1(optimiser_.get(), 1e-10);
  }
  search_.start(stack_bytes, [this] {
    double least = 0;
    nlopt_optimize(optimiser_.get(), seen(start_.x).data(), &least);
  });
}

// NLopt is C: it has to return by itself to free its memory.
NloptSearch::~NloptSearch() {
  stopping_ = true;
  if (!done()) search_.resume();
}

void NloptSearch::tell(std::span<const double> numbers, std::span<const Trial> trials) {
  const std::size_t width = start_.width();
  if (start_.method == NLOPT_LD_SLSQP) {
    stopping_ = !std::exchange(has_begun_, true) &&
                !are_usable(numbers.first(width).subspan(numbers[0] == unevaluated ? 1 : 0));
  } else {
    stopping_ = start_.method != NLOPT_LN_SBPLX && !are_usable(numbers);
  }
  for (std::size_t k = 0; k < trials.size() && !stopping_; ++k) {
    sampled_->take(taken_++, numbers.subspan(k * width, width), trials[k].x);
  }
  search_.resume();
}

double NloptSearch::objective(unsigned size, const double* x, double* gradient, void* self) {
  NloptSearch& search = *static_cast<NloptSearch*>(self);
  for (std::size_t j = 0; j < size; ++j) {
    search.point_[j] = search.start_.origin(j) + x[j] * search.units_[j];
  }
  search.measure(gradient != nullptr);
  if (search.stopping_) nlopt_force_stop(search.optimiser_.get());
  return search.report(0, 0, gradient);
}

// NLopt calls this function right after the objective, for the same point. It would end on either
// side of a constraint, so it aims a little inside: far enough for the differences, if the host
// moves those.
void NloptSearch::constraints(unsigned count, double* values, unsigned size, const double* /*x*/,
                              double* gradients, void* self) {
  const NloptSearch& search = *static_cast<NloptSearch*>(self);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [room, is_enforced] = search.start_.constraints[i];
    const double differences = is_enforced ? 1.1 : 1e-3;
    const double margin = differences * search.differences_.rows()[1 + i].largest_change;
    values[i] = search.report(1 + i, std::min(margin, room),
                              gradients != nullptr ? gradients + i * size : nullptr);
  }
}

double NloptSearch::report(std::size_t row, double margin, double* gradient) const {
  const double unit = row_units_.empty() ? 1 : row_units_[row];
  const Differences::Row& found = differences_.rows()[row];
  for (std::size_t j = 0; j < point_.size() && gradient != nullptr; ++j) {
    gradient[j] = stopping_ ? 0 : found.slopes[j] / unit;
  }
  return stopping_ ? 0 : (found.value + margin) / unit;
}

void NloptSearch::sample(Differences& differences, std::span<const double> point,
                         bool with_slopes) {
  sampled_ = &differences;
  differences.begin_at(point, with_slopes);
  for (taken_ = 0; taken_ < differences.size() && !stopping_;) {
    wanted_ =
        std::min(taken_ == 0 && !start_.eager ? 1 : largest_batch, differences.size() - taken_);
    search_.suspend();
    if (!std::isfinite(differences.rows()[0].value)) break;
  }
}

/// SLSQP comes to a constraint from outside. If the objective is not evaluated there, it gets the
/// value and the slopes that follow from a point just inside.
void NloptSearch::sample_inside() {
  constexpr int most_steps = 4;
  if (differences_.size() == 1) sample(differences_, point_, true);
  const Differences* last = &differences_;
  for (int step = 0; step < most_steps && last->lacks_values(); ++step, last = &inside_) {
    sample(inside_, last->point_inside(), true);
  }
  differences_.extrapolate_from(*last);
}

void NloptSearch::measure(bool with_slopes) {
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!std::all_of(point_.begin(), point_.end(), is_finite)) stopping_ = true;
  sample(differences_, point_, with_slopes);
  if (differences_.lacks_values()) sample_inside();
  if (!with_slopes || !row_units_.empty()) return;
  for (const Differences::Row& row : differences_.rows()) {
    double steepest = 0;
    for (const double slope : row.slopes) steepest = std::max(steepest, std::abs(slope));
    row_units_.push_back(std::isnormal(steepest) ? steepest : 1);
  }
}

std::vector<double> NloptSearch::seen(std::vector<double> x) const {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = (x[j] - start_.origin(j)) / units_[j];
  return x;
}

}  // namespace deft
