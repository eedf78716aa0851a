#include "refine/local_search.hpp"

#include <algorithm>
#include <boost/context/protected_fixedsize_stack.hpp>
#include <cmath>
#include <new>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t stack_bytes = 1U << 18U;
constexpr double largest_value = 1e140;  // a model squares them
constexpr double resolution = 1e-15;     // relative, in x
constexpr double difference_step = 1.5e-8;

}  // namespace

LocalSearch::LocalSearch(Start start)
    : start_(std::move(start)),
      optimiser_(nlopt_create(start_.method, static_cast<unsigned>(start_.x.size())),
                 &nlopt_destroy),
      point_(start_.x) {
  if (!optimiser_) throw std::bad_alloc();
  nlopt_set_min_objective(optimiser_.get(), &objective, this);
  nlopt_set_lower_bounds(optimiser_.get(), start_.lower.data());
  nlopt_set_upper_bounds(optimiser_.get(), start_.upper.data());
  nlopt_set_initial_step(optimiser_.get(), start_.steps.data());
  nlopt_set_xtol_rel(optimiser_.get(), resolution);
  nlopt_set_vector_storage(optimiser_.get(), 20);
  const auto search = [this](boost::context::fiber&& caller) {
    caller_ = std::move(caller);
    double least = 0;
    nlopt_optimize(optimiser_.get(), start_.x.data(), &least);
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

void LocalSearch::tell(double value) {
  value_ = value;
  stopping_ = !(std::abs(value) < largest_value) && start_.method != NLOPT_LN_SBPLX;
  search_ = std::move(search_).resume();
}

double LocalSearch::objective(unsigned size, const double* x, double* gradient, void* self) {
  LocalSearch& search = *static_cast<LocalSearch*>(self);
  std::copy_n(x, size, search.point_.begin());
  const double value = search.await_value();
  if (gradient != nullptr) search.differentiate(value, gradient);
  if (!search.stopping_) return value;
  nlopt_force_stop(search.optimiser_.get());
  return 0;
}

double LocalSearch::await_value() {
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!std::all_of(point_.begin(), point_.end(), is_finite)) stopping_ = true;
  if (!stopping_) caller_ = std::move(caller_).resume();
  return value_;
}

/// By one-sided differences, towards the farther bound.
void LocalSearch::differentiate(double value, double* gradient) {
  for (std::size_t j = 0; j < point_.size(); ++j) {
    const double x = point_[j];
    const double size = difference_step * std::max(1.0, std::abs(x));
    const bool upwards = start_.upper[j] - x >= x - start_.lower[j];
    point_[j] = std::clamp(upwards ? x + size : x - size, start_.lower[j], start_.upper[j]);
    const double step = point_[j] - x;
    const double slope = step == 0 ? 0 : (await_value() - value) / step;
    gradient[j] = stopping_ ? 0 : slope;
    point_[j] = x;
  }
}

}  // namespace deft
