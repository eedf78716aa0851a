#include "minimize/core/levels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace deft {
namespace {

constexpr double most_units = 1e15;  // whole numbers up to here are exact

/// The least power of ten that makes both numbers whole; 0 if that would take too many digits.
double decimal_divisor(double lower, double step, double magnitude) {
  double divisor = 1;
  const auto is_whole = [&](double x) { return std::round(x * divisor) / divisor == x; };
  for (int decimals = 0; decimals <= 22 && magnitude * divisor <= most_units; ++decimals) {
    if (is_whole(lower) && is_whole(step)) return divisor;
    divisor *= 10;
  }
  return 0;
}

}  // namespace

Levels Levels::stepped(double lower, double upper, double step) {
  const double magnitude = std::max(-lower, upper);
  if (!(step > 0)) throw std::invalid_argument("the step must be positive");
  if (magnitude / step > most_units) {
    throw std::invalid_argument(fmt::format("the step {} is too small for the bounds", step));
  }
  const double divisor = decimal_divisor(lower, step, magnitude);
  Levels levels;
  levels.kind_ = Kind::stepped;
  levels.first_ = divisor > 0 ? std::round(lower * divisor) : lower;
  levels.step_ = divisor > 0 ? std::round(step * divisor) : step;
  levels.divisor_ = std::max(divisor, 1.0);
  const auto last = static_cast<std::size_t>(std::round((upper - lower) / step));
  // With a step such as pi/4, the last level may pass the bound by a rounding.
  levels.size_ = levels[last] - upper > (divisor > 0 ? 0 : 1e-9 * step) ? last : last + 1;
  return levels;
}

Levels Levels::listed(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  Levels levels;
  levels.kind_ = Kind::listed;
  levels.size_ = values.size();
  levels.listed_ = std::move(values);
  return levels;
}

Levels Levels::unordered(std::size_t count) {
  Levels levels;
  levels.kind_ = Kind::unordered;
  levels.size_ = count;
  return levels;
}

double Levels::operator[](std::size_t index) const {
  if (kind_ == Kind::listed) return listed_[index];
  return (first_ + static_cast<double>(index) * step_) / divisor_ + 0.0;
}

std::size_t Levels::nearest(double value) const {
  if (kind_ != Kind::listed) {
    const double index = std::round((value * divisor_ - first_) / step_);
    return static_cast<std::size_t>(std::min(static_cast<double>(size_ - 1), std::max(0.0, index)));
  }
  auto above = std::lower_bound(listed_.begin(), listed_.end() - 1, value);
  if (above != listed_.begin() && value - above[-1] < *above - value) --above;
  return static_cast<std::size_t>(above - listed_.begin());
}

}  // namespace deft
