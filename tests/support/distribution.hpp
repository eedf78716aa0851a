// Comparing a sample with the distribution that it should have.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace deft::test {

inline double normal_cdf(double x, double mean = 0, double deviation = 1) {
  return std::erfc((mean - x) / (deviation * std::numbers::sqrt2)) / 2;
}

inline double cauchy_cdf(double x, double centre = 0, double scale = 1) {
  return 0.5 + std::atan((x - centre) / scale) / std::numbers::pi;
}

/// Kolmogorov's test at the level 1e-5. The distribution may have jumps.
template <class Cdf>
bool follows(std::vector<double> sample, Cdf cdf) {
  std::sort(sample.begin(), sample.end());
  const auto size = static_cast<double>(sample.size());
  double distance = 0;
  for (auto next = sample.begin(); next != sample.end();) {
    const double x = *next;
    const double below = static_cast<double>(next - sample.begin()) / size;
    next = std::upper_bound(next, sample.end(), x);
    const double up_to = static_cast<double>(next - sample.begin()) / size;
    distance = std::max({distance, std::abs(up_to - cdf(x)), std::abs(below - cdf(x - 1e-12))});
  }
  return !sample.empty() && distance * std::sqrt(size) < 2.47;
}

/// Whether `hits` out of `tries` is within 4.5 standard deviations of a probability.
inline bool about_as_likely(double hits, double tries, double probability) {
  return std::abs(hits - tries * probability) <=
         4.5 * std::sqrt(tries * probability * (1 - probability));
}

}  // namespace deft::test
