// Repeated evaluations of one point.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "minimize/history/history.hpp"
#include "minimize/solver/planner.hpp"

namespace deft {

struct Repeats {
  Coordinates x;
  std::vector<Evaluation> draws{};  ///< those that did not fail

  void add(const Evaluation& evaluation);
  /// The mean's violation is left at 0. It needs two draws.
  std::optional<Estimate> estimate() const;
  /// The same, with any draw.
  Evaluation mean() const;
};

/// The evaluations of one point that end these attempts, as they do a finished search with noise.
Repeats closing_repeats(std::span<const Attempt> attempts);

}  // namespace deft
