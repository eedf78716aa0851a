#include "minimize/core/tally.hpp"

namespace deft {

std::size_t Tally::count(std::size_t first_number, Batch points, std::span<const Fitness> results,
                         ConstRows outputs) {
  improvements.clear();
  Fitness least = best.fitness;
  if (first_number < best_number && results[0] == least) {
    improvements.push_back({first_number, least});
  }
  std::size_t failed_here = 0;
  for (std::size_t k = 0; k < results.size(); ++k) {
    failed_here += results[k].value == failed.value ? 1U : 0U;
    if (results[k] < least) [[unlikely]] {
      least = results[k];
      improvements.push_back({first_number + k, least});
    }
  }
  if (!improvements.empty()) {
    best_number = improvements.back().evaluation;
    const std::size_t k = best_number - first_number;
    best.fitness = least;
    best.x.assign(points[k].begin(), points[k].end());
    best_outputs.assign(outputs[k].begin(), outputs[k].end());
  }
  evaluations += results.size();
  failures += failed_here;
  return failed_here;
}

}  // namespace deft
