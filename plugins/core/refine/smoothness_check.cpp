#include "core/refine/smoothness_check.hpp"

#include <deft/constrained.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace deft {

void SmoothnessCheck::ask(std::size_t k, std::span<double> point) const {
  for (std::size_t j = 0; j < point.size(); ++j) {
    const double x = start.x[j];
    // Uneven strides, so that the line is along no symmetry of the problem.
    const double share = 1 + std::fmod(static_cast<double>(j) * std::numbers::phi, 1);
    const double stride = (x + share * start.difference(j, x)) - x;  // as it rounds
    const double step = k + 1 < points ? static_cast<double>(k) * stride
                                       : std::copysign(share * wide * start.ranges[j], stride);
    point[j] = std::clamp(x + step, start.lower[j], start.upper[j]);
  }
}

bool SmoothnessCheck::is_rough(std::span<const double> numbers) {
  const auto is_finite = [](double number) { return std::isfinite(number); };
  if (!std::all_of(numbers.begin(), numbers.end(), is_finite)) return false;
  const std::size_t width = numbers.size() / points;
  const bool lacks_values = std::count(numbers.begin(), numbers.end(), unevaluated) > 0;
  for (std::size_t i = lacks_values ? 1 : 0; i < width; ++i) {
    const auto at = [&](std::size_t k) { return numbers[k * width + i]; };
    const auto rise = [&](std::size_t k) { return at(k + 1) - at(k); };
    const double unevenness = std::max(std::abs(rise(1) - rise(0)), std::abs(rise(2) - rise(1)));
    const bool is_constant = width > 1 && std::abs(rise(3)) <= 1e-12 * std::abs(at(0));
    if (!is_constant && unevenness >= 0.03 * std::abs(rise(1))) return true;
  }
  return false;
}

}  // namespace deft
