// Repeated evaluations of one point.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "minimize/core/evaluation.hpp"

namespace deft {

/// The mean of repeated evaluations of one point.
struct Estimate {
  Coordinates x;
  Evaluation mean;
  double standard_error = 0;
  std::size_t samples = 0;
};

struct Repeats {
  Coordinates x;
  std::vector<Evaluation> draws{};  ///< those that did not fail

  void add(const Evaluation& evaluation);
  /// Nothing with fewer than two draws. The mean's violation is left at 0.
  std::optional<Estimate> estimate() const;
  /// The mean of the draws; a failure if there is none.
  Evaluation mean() const;
};

/// The evaluations of one point that end these attempts, as they do a finished search with noise.
Repeats closing_repeats(std::span<const Attempt> attempts);

}  // namespace deft
