#include "core/refine/inverse_hessian.hpp"

#include <algorithm>
#include <utility>

namespace deft {

void InverseHessian::add(std::vector<double> step, std::vector<double> change) {
  if (pairs_.size() == capacity_) pairs_.pop_back();
  pairs_.push_front({std::move(step), std::move(change)});
}

// This is the two-loop recursion, on the free coordinates alone.
std::vector<double> InverseHessian::step_for(std::span<const double> gradient,
                                             std::span<const double> is_free) const {
  const std::size_t size = gradient.size();
  const auto dot = [&](std::span<const double> a, std::span<const double> b) {
    double sum = 0;
    for (std::size_t j = 0; j < size; ++j) sum += is_free[j] * a[j] * b[j];
    return sum;
  };
  std::vector<double> result(size);
  const auto add_times = [&](double factor, std::span<const double> vector) {
    for (std::size_t j = 0; j < size; ++j) result[j] += is_free[j] * factor * vector[j];
  };
  struct Used {
    const Pair& pair;
    double curvature;
    double share;
  };
  std::vector<Used> used;
  // Along directions that no pair shows, it goes by the flattest of the recent ones. BFGS mends too
  // long a step much sooner than too short a one, and the line search costs little.
  constexpr std::size_t recent = 5;
  double scale = 0;
  add_times(-1, gradient);
  for (const Pair& pair : pairs_) {
    const double curvature = dot(pair.step, pair.change);
    if (!(curvature > 0)) continue;
    if (used.size() < recent) scale = std::max(scale, 2 * dot(pair.step, pair.step) / curvature);
    used.push_back({pair, curvature, dot(pair.step, result) / curvature});
    add_times(-used.back().share, pair.change);
  }
  for (double& each : result) each *= used.empty() ? 1 : scale;
  for (auto each = used.rbegin(); each != used.rend(); ++each) {
    add_times(each->share - dot(each->pair.change, result) / each->curvature, each->pair.step);
  }
  return result;
}

}  // namespace deft
