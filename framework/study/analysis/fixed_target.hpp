// How often, and how soon, runs reach a given error.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "study/analysis/study.hpp"

namespace deft {

/// COCO's 51: 100, 10^1.8, …, 1e-8.
const std::vector<double>& standard_targets();

/// The evaluation that first reached the target. It is exact for the errors that the recorder
/// watches, and otherwise no later than the next checkpoint.
std::optional<std::size_t> evaluations_to(const std::vector<TracePoint>& trace, double target);

struct Attainment {
  double target = 0;
  std::size_t runs = 0;
  std::size_t feasible = 0;
  std::size_t successes = 0;
  // These need traces, and are infinite without a success.
  /// Expected running time: what all runs spent until they succeeded or ended, for each success.
  std::optional<double> ert{};
  /// The mean evaluations of the successful runs, divided by the success rate.
  std::optional<double> success_performance{};

  double success_rate() const;
  double feasible_rate() const;
};

/// `details` are the series's, or none.
Attainment attainment_of(const Series& series, std::span<const RunDetails> details, double target);

}  // namespace deft
