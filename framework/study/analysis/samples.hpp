// Final errors, grouped and summarised.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "study/experiment/result.hpp"

namespace deft {

using Sample = std::vector<double>;

/// By problem, then by algorithm.
using Samples = std::map<ProblemKey, std::map<std::string, Sample>>;

Samples errors_of(std::span<const RunSummary> runs);

struct Moments {
  std::size_t count = 0;
  double mean = 0;
  double deviation = 0;  ///< with n − 1 in the denominator; 0 for one value
};

/// These need at least one value.
Moments moments_of(Sample sample);
/// Interpolates linearly between the sorted values; `share` runs from 0 to 1.
double quantile_of(Sample sample, double share);
inline double median_of(const Sample& sample) { return quantile_of(sample, 0.5); }

/// From 1 for the least. Equal values share the mean of their ranks.
std::vector<double> ranks_of(const Sample& sample);

/// Whether they differ by no more than this share of the smaller.
bool agree(double a, double b, double tolerance);

/// Gives one value to each chain of values that agree with their neighbours.
class Ties {
 public:
  Ties(Sample values, double tolerance);

  /// The least of the chain that it agrees with, or else the value itself.
  double operator()(double value) const;

 private:
  double tolerance_;
  std::vector<std::pair<double, double>> chains_;  // the least and the greatest of each
};

}  // namespace deft
