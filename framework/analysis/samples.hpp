// Final errors, grouped and summarised.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "experiment/result.hpp"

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
Moments moments_of(const Sample& sample);
double median_of(Sample sample);

/// From 1 for the least. Equal values share the mean of their ranks.
std::vector<double> ranks_of(const Sample& sample);

}  // namespace deft
