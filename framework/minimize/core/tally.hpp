// What the evaluations of a search come to.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "host/engine/loop.hpp"
#include "minimize/core/evaluation.hpp"

namespace deft {

/// The best point does not depend on the order in which the results arrive.
struct Tally {
  std::size_t evaluations = 0;
  std::size_t failures = 0;
  /// The best point, which is the first of its equals. `x` is empty while all have failed.
  EvaluatedPoint best{{}, failed};
  std::size_t best_number = 0;
  std::vector<double> best_outputs;
  std::vector<Improvement> improvements;  ///< among the points that were counted last
  std::string first_error;
  std::string last_error;  ///< that of the failure that has ended the search

  /// Counts points whose numbers follow on from `first_number`, and returns how many failed.
  std::size_t count(std::size_t first_number, Batch points, std::span<const Fitness> results,
                    ConstRows outputs);
};

}  // namespace deft
