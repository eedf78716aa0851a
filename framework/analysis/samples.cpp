#include "analysis/samples.hpp"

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

Moments moments_of(const Sample& sample) {
  const auto count = static_cast<double>(sample.size());
  const double mean = std::accumulate(sample.begin(), sample.end(), 0.0) / count;
  // Errors range from 1e-300 to 1e200, where squares would underflow or overflow.
  double spread = 0;
  for (const double value : sample) spread = std::hypot(spread, value - mean);
  return {sample.size(), mean, sample.size() > 1 ? spread / std::sqrt(count - 1) : 0};
}

double median_of(Sample sample) {
  std::sort(sample.begin(), sample.end());
  return std::midpoint(sample[(sample.size() - 1) / 2], sample[sample.size() / 2]);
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

}  // namespace deft
