#include "study/analysis/samples.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace deft {

Samples errors_of(std::span<const RunSummary> runs) {
  Samples samples;
  for (const RunSummary& run : runs)
    samples[run.key.problem][run.key.algorithm].push_back(run.error);
  return samples;
}

Moments moments_of(Sample sample) {
  // Equal values must give equal means, in any order and any number, or ties would be lost.
  std::sort(sample.begin(), sample.end());
  const auto count = static_cast<double>(sample.size());
  if (sample.front() == sample.back()) return {sample.size(), sample.front(), 0};
  if (std::isinf(sample.back())) return {sample.size(), sample.back(), sample.back()};
  const double mean = std::accumulate(sample.begin(), sample.end(), 0.0) / count;
  // Errors range from 1e-300 to 1e200, where squares would underflow or overflow.
  double spread = 0;
  for (const double value : sample) spread = std::hypot(spread, value - mean);
  return {sample.size(), mean, spread / std::sqrt(count - 1)};
}

double quantile_of(Sample sample, double share) {
  std::sort(sample.begin(), sample.end());
  const double place = share * static_cast<double>(sample.size() - 1);
  const double below = sample[static_cast<std::size_t>(std::floor(place))];
  const double above = sample[static_cast<std::size_t>(std::ceil(place))];
  return below == above || std::isinf(above) ? above
                                             : std::lerp(below, above, place - std::floor(place));
}

std::vector<double> ranks_of(const Sample& sample) {
  Sample sorted = sample;
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> ranks;
  for (const double value : sample) {
    const auto [first, end] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (end - sorted.begin()) + 1) / 2);
  }
  return ranks;
}

bool agree(double a, double b, double tolerance) {
  const double smaller = std::min(std::abs(a), std::abs(b));
  return a == b || (std::isfinite(smaller) && std::abs(a - b) <= tolerance * smaller);
}

Ties::Ties(Sample values, double tolerance) : tolerance_(tolerance) {
  std::sort(values.begin(), values.end());
  for (const double value : values) {
    if (chains_.empty() || !agree(chains_.back().second, value, tolerance))
      chains_.emplace_back(value, value);
    chains_.back().second = value;
  }
}

double Ties::operator()(double value) const {
  const auto chain = std::partition_point(chains_.begin(), chains_.end(), [&](const auto& each) {
    return each.second < value && !agree(each.second, value, tolerance_);
  });
  if (chain == chains_.end()) return value;
  return chain->first <= value || agree(chain->first, value, tolerance_) ? chain->first : value;
}

}  // namespace deft
