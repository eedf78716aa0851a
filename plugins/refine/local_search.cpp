#include "refine/local_search.hpp"

#include <algorithm>
#include <boost/context/protected_fixedsize_stack.hpp>
#include <cmath>
#include <limits>
#include <new>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t stack_bytes = 1U << 18U;
constexpr double largest_value = 1e140;  // a model squares them
constexpr double resolution = 1e-15;     // relative, in x
constexpr double difference_step = 1.5e-8;
constexpr std::size_t largest_batch = 128;

/// L-BFGS steps by the slope at first, and ends at a fixed slope. So it sees each coordinate in
/// units of its first step, rounded to a power of two, and values in units of the first slope.
std::vector<double> units_for(const LocalSearch::Start& start) {
  std::vector<double> units = start.steps;
  for (double& unit : units) {
    const bool is_scaled = start.method == NLOPT_LD_LBFGS && std::isnormal(unit);
    unit = is_scaled ? std::ldexp(1.0, std::ilogb(unit)) : 1;
  }
  return units;
}

}  // namespace

// L-BFGS snaps to a bound from 1e-8 of its size away, and a difference is as large.
double LocalSearch::Start::origin(std::size_t j) const {
  const double width = upper[j] - lower[j];
  return method == NLOPT_LD_LBFGS && width > 0 && std::abs(lower[j]) > 100 * width ? lower[j] : 0;
}

double LocalSearch::Start::difference(std::size_t j, double at) const {
  const double scale = std::max(std::min(1.0, upper[j] - lower[j]), std::abs(at - origin(j)));
  const double size = std::max({difference_step * scale, least_difference * ranges[j],
                                8 * std::numeric_limits<double>::epsilon() * std::abs(at)});
  return upper[j] - at >= at - lower[j] ? size : -size;
}

LocalSearch::LocalSearch(Start start)
    : start_(std::move(start)),
      optimiser_(nlopt_create(start_.method, static_cast<unsigned>(start_.x.size())),
                 &nlopt_destroy),
      units_(units_for(start_)),
      point_(start_.x) {
  if (!optimiser_) throw std::bad_alloc();
  nlopt_set_min_objective(optimiser_.get(), &objective, this);
  nlopt_set_lower_bounds(optimiser_.get(), seen(start_.lower).data());
  nlopt_set_upper_bounds(optimiser_.get(), seen(start_.upper).data());
  nlopt_set_initial_step(optimiser_.get(), start_.steps.data());
  nlopt_set_xtol_rel(optimiser_.get(), resolution);
  nlopt_set_vector_storage(optimiser_.get(), 20);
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
  if (!probes_.empty()) point[probes_[k].coordinate] = probes_[k].x;
}

void LocalSearch::tell(std::span<const double> values) {
  const auto is_usable = [](double value) { return std::abs(value) < largest_value; };
  values_ = values;
  stopping_ =
      start_.method != NLOPT_LN_SBPLX && !std::all_of(values.begin(), values.end(), is_usable);
  search_ = std::move(search_).resume();
}

double LocalSearch::objective(unsigned size, const double* x, double* gradient, void* self) {
  LocalSearch& search = *static_cast<LocalSearch*>(self);
  for (std::size_t j = 0; j < size; ++j)
    search.point_[j] = search.start_.origin(j) + x[j] * search.units_[j];
  double value = search.await_value();
  if (gradient != nullptr) {
    search.differentiate(value, {gradient, size});
    value /= search.value_unit_;
  }
  if (!search.stopping_) return value;
  nlopt_force_stop(search.optimiser_.get());
  return 0;
}

double LocalSearch::await_value() {
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!std::all_of(point_.begin(), point_.end(), is_finite)) stopping_ = true;
  if (!stopping_) caller_ = std::move(caller_).resume();
  return stopping_ ? 0 : values_.front();
}

std::vector<double> LocalSearch::seen(std::vector<double> x) const {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = (x[j] - start_.origin(j)) / units_[j];
  return x;
}

LocalSearch::Probe LocalSearch::probe_along(std::size_t coordinate) const {
  const double moved = point_[coordinate] + start_.difference(coordinate, point_[coordinate]);
  return {coordinate, std::clamp(moved, start_.lower[coordinate], start_.upper[coordinate])};
}

/// By one-sided differences.
void LocalSearch::differentiate(double value, std::span<double> gradient) {
  std::fill(gradient.begin(), gradient.end(), 0.0);
  double steepest = 0;
  for (std::size_t j = 0; j < gradient.size() && !stopping_; probes_.clear()) {
    for (; j < gradient.size() && probes_.size() < largest_batch; ++j) {
      if (const Probe probe = probe_along(j); probe.x != point_[j]) probes_.push_back(probe);
    }
    if (!probes_.empty()) await_value();
    for (std::size_t k = 0; k < probes_.size() && !stopping_; ++k) {
      const auto [i, x] = probes_[k];
      gradient[i] = (values_[k] - value) * (units_[i] / (x - point_[i]));
      steepest = std::max(steepest, std::abs(gradient[i]));
    }
  }
  if (value_unit_ == 0) value_unit_ = std::isnormal(steepest) ? steepest : 1;
  for (double& slope : gradient) slope /= value_unit_;
}

}  // namespace deft
