#include "study/analysis/fixed_target.hpp"

#include <algorithm>
#include <cmath>

#include "study/analysis/real.hpp"
#include "study/experiment/recorder.hpp"

namespace deft {

const std::vector<double>& standard_targets() {
  static const std::vector<double> errors = [] {
    std::vector<double> all;
    for (int level = 10; level >= lowest_level; --level) all.push_back(error_at_level(level));
    return all;
  }();
  return errors;
}

std::optional<std::size_t> evaluations_to(const std::vector<TracePoint>& trace, double target) {
  const auto first = std::partition_point(
      trace.begin(), trace.end(), [&](const TracePoint& point) { return point.error > target; });
  return first == trace.end() ? std::nullopt : std::optional(first->evaluation);
}

double Attainment::success_rate() const { return real(successes) / real(runs); }
double Attainment::feasible_rate() const { return real(feasible) / real(runs); }

Attainment attainment_of(const Series& series, std::span<const RunDetails> details, double target) {
  Attainment attainment{target};
  double until_success = 0;
  double in_vain = 0;
  for (const auto& entry : series.runs) {
    const RunSummary& run = entry.second.summary;
    if (std::isfinite(run.error)) ++attainment.feasible;
    if (run.error <= target) ++attainment.successes;
    if (!details.empty()) {
      const auto time = evaluations_to(details[attainment.runs].trace, target);
      (time ? until_success : in_vain) += real(time.value_or(run.evaluations));
    }
    ++attainment.runs;
  }
  if (details.empty()) return attainment;
  attainment.ert = attainment.success_performance = failed.value;
  if (attainment.successes == 0) return attainment;
  const double successes = real(attainment.successes);
  attainment.ert = (until_success + in_vain) / successes;
  attainment.success_performance = until_success / successes / attainment.success_rate();
  return attainment;
}

}  // namespace deft
