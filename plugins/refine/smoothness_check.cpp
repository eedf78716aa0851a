#include "refine/smoothness_check.hpp"

#include <algorithm>
#include <cmath>

namespace deft {
namespace {

constexpr std::size_t largest_model = 100;  // beyond, a step of BOBYQA takes milliseconds

/// A failed point, or a batch that the budget cut short, is no evidence.
bool is_rough(std::span<const double> values) {
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (values.size() != SmoothnessCheck::points ||
      !std::all_of(values.begin(), values.end(), is_finite)) {
    return false;
  }
  const auto rise = [&](std::size_t k) { return values[k + 1] - values[k]; };
  const double unevenness = std::max(std::abs(rise(1) - rise(0)), std::abs(rise(2) - rise(1)));
  return unevenness >= 0.03 * std::abs(rise(1));
}

}  // namespace

void SmoothnessCheck::ask(std::size_t k, std::span<double> point) const {
  for (std::size_t j = 0; j < point.size(); ++j) {
    const double x = start_.x[j];
    const double stride = (x + start_.difference(j, x)) - x;  // as it rounds
    point[j] = std::clamp(x + static_cast<double>(k) * stride, start_.lower[j], start_.upper[j]);
  }
}

LocalSearch::Start SmoothnessCheck::start_for(std::span<const double> values) const {
  LocalSearch::Start start = start_;
  if (!is_rough(values)) return start;
  if (start.x.size() > largest_model) {
    start.least_difference = 1e-3;
    return start;
  }
  // A model sees past the roughness only if its first points are far apart.
  start.method = NLOPT_LN_BOBYQA;
  for (std::size_t j = 0; j < start.x.size(); ++j) {
    if (start.ranges[j] > 0) start.steps[j] = std::min(100 * start.steps[j], start.ranges[j] / 10);
  }
  return start;
}

}  // namespace deft
