#include "refine/local_search.hpp"

#include <algorithm>
#include <boost/context/protected_fixedsize_stack.hpp>
#include <cmath>
#include <new>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t stack_bytes = 1U << 18U;
constexpr double resolution = 1e-15;  // relative, in x
constexpr std::size_t largest_batch = 128;

/// A model squares them.
bool are_usable(std::span<const double> numbers) {
  return std::all_of(numbers.begin(), numbers.end(), [](double x) { return std::abs(x) < 1e140; });
}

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

LocalSearch::LocalSearch(Start start)
    : start_(std::move(start)),
      optimiser_(nlopt_create(start_.method, static_cast<unsigned>(start_.x.size())),
                 &nlopt_destroy),
      units_(units_for(start_)),
      point_(start_.x),
      rows_(start_.width(), {.slopes = start_.x}) {
  if (!optimiser_) throw std::bad_alloc();
  nlopt_set_min_objective(optimiser_.get(), &objective, this);
  nlopt_set_lower_bounds(optimiser_.get(), seen(start_.lower).data());
  nlopt_set_upper_bounds(optimiser_.get(), seen(start_.upper).data());
  nlopt_set_initial_step(optimiser_.get(), start_.steps.data());
  nlopt_set_xtol_rel(optimiser_.get(), resolution);
  nlopt_set_vector_storage(optimiser_.get(), 20);
  if (start_.method == NLOPT_LD_SLSQP) {
    nlopt_add_inequality_mconstraint(optimiser_.get(), static_cast<unsigned>(start_.room.size()),
                                     &constraints, this, nullptr);
    // While it is infeasible, nothing else would end it.
    nlopt_set_maxeval(optimiser_.get(), static_cast<int>(200 + 20 * point_.size()));
    nlopt_set_xtol_abs1(optimiser_.get(), 1e-10);
  }
  const auto search = [this](boost::context::fiber&& caller) {
    caller_ = std::move(caller);
    double least = 0;
    nlopt_optimize(optimiser_.get(), seen(start_.x).data(), &least);
    return std::move(caller_);
  };
  boost::context::protected_fixedsize_stack stack(stack_bytes);
  search_ = boost::context::fiber(std::allocator_arg, stack, search).resume();
}

// NLopt is C: it has to return by itself to free its memory.
LocalSearch::~LocalSearch() {
  stopping_ = true;
  if (!done()) search_ = std::move(search_).resume();
}

void LocalSearch::ask(std::size_t k, std::span<double> point) const {
  for (std::size_t j = 0; j < point.size(); ++j) {
    point[j] = std::clamp(point_[j], start_.lower[j], start_.upper[j]);  // NLopt can round past
  }
  point[batch_[k].coordinate] = batch_[k].x;
}

void LocalSearch::tell(std::span<const double> numbers) {
  told_ = numbers;
  if (start_.method == NLOPT_LD_SLSQP) {
    stopping_ = !has_begun_ && !are_usable(numbers.first(start_.width()));
  } else {
    stopping_ = start_.method != NLOPT_LN_SBPLX && !are_usable(numbers);
  }
  has_begun_ = true;
  search_ = std::move(search_).resume();
}

double LocalSearch::objective(unsigned size, const double* x, double* gradient, void* self) {
  LocalSearch& search = *static_cast<LocalSearch*>(self);
  for (std::size_t j = 0; j < size; ++j) {
    search.point_[j] = search.start_.origin(j) + x[j] * search.units_[j];
  }
  search.measure(gradient != nullptr);
  search.report(0, gradient);
  const Row& row = search.rows_[0];
  if (!search.stopping_) return row.unit > 0 ? row.value / row.unit : row.value;
  nlopt_force_stop(search.optimiser_.get());
  return 0;
}

// NLopt calls it right after the objective, for the same point.
void LocalSearch::constraints(unsigned count, double* values, unsigned size, const double* /*x*/,
                              double* gradients, void* self) {
  const LocalSearch& search = *static_cast<LocalSearch*>(self);
  for (std::size_t i = 0; i < count; ++i) {
    const Row& row = search.rows_[1 + i];
    const double margin = std::min(search.margin_ * row.largest_change, search.start_.room[i]);
    values[i] = search.stopping_ ? 0 : (row.value + margin) / row.unit;
    search.report(1 + i, gradients != nullptr ? gradients + i * size : nullptr);
  }
}

void LocalSearch::report(std::size_t row, double* gradient) const {
  for (std::size_t j = 0; j < point_.size() && gradient != nullptr; ++j) {
    gradient[j] = stopping_ ? 0 : rows_[row].slopes[j] / rows_[row].unit;
  }
}

/// Slopes are one-sided differences.
void LocalSearch::measure(bool with_slopes) {
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!std::all_of(point_.begin(), point_.end(), is_finite)) stopping_ = true;
  probes_.assign(1, probe_at(0, 0));
  for (std::size_t j = 0; j < point_.size() && with_slopes; ++j) {
    const Probe probe = probe_at(j, start_.difference(j, point_[j]));
    if (probe.x != point_[j]) probes_.push_back(probe);
    for (Row& row : rows_) row.slopes[j] = row.largest_change = 0;
  }
  const std::size_t width = start_.width();
  for (std::size_t next = 0; next < probes_.size() && !stopping_;) {
    const std::size_t most = next == 0 && !start_.eager ? 1 : largest_batch;
    batch_ = std::span(probes_).subspan(next, std::min(most, probes_.size() - next));
    caller_ = std::move(caller_).resume();
    for (std::size_t k = 0; k < batch_.size() && !stopping_; ++k) {
      take(next++, told_.subspan(k * width, width));
    }
  }
  for (Row& row : rows_) {
    if (row.unit > 0 || !with_slopes) continue;
    for (const double slope : row.slopes) row.unit = std::max(row.unit, std::abs(slope));
    if (!std::isnormal(row.unit)) row.unit = 1;
  }
}

void LocalSearch::take(std::size_t probe, std::span<const double> numbers) {
  const auto [j, x] = probes_[probe];
  const bool is_usable = are_usable(numbers);
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    Row& row = rows_[i];
    if (probe == 0) {
      row.value = is_usable || rows_.size() == 1 ? numbers[i] : (i == 0 ? HUGE_VAL : 0);
    } else if (is_usable && std::isfinite(rows_[0].value)) {
      row.slopes[j] = (numbers[i] - row.value) * (units_[j] / (x - point_[j]));
      row.largest_change = std::max(row.largest_change, std::abs(numbers[i] - row.value));
    }
  }
}

LocalSearch::Probe LocalSearch::probe_at(std::size_t coordinate, double step) const {
  return {coordinate, std::clamp(point_[coordinate] + step, start_.lower[coordinate],
                                 start_.upper[coordinate])};
}

std::vector<double> LocalSearch::seen(std::vector<double> x) const {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = (x[j] - start_.origin(j)) / units_[j];
  return x;
}

}  // namespace deft
