// What the result of a least-squares fit is worth. docs/reference/fitting.md gives the definitions.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "minimize/core/evaluator.hpp"
#include "minimize/core/jacobian.hpp"

namespace deft {

struct FitStatistics {
  /// Beyond so many real variables, a fit gets no statistics.
  static constexpr std::size_t most_variables = 500;

  /// There is one for each variable. It is NaN unless the variable is real, free and determined.
  std::vector<double> standard_errors;
  /// The variables whose standard error is positive, and the correlation of each two of those.
  std::vector<std::size_t> correlated;
  std::vector<std::vector<double>> correlations;

  std::vector<std::size_t> at_bound;
  std::vector<std::size_t> undetermined;
  /// The number of independent quantities that the data has determined.
  std::size_t parameters = 0;
  std::size_t degrees_of_freedom = 0;
  double reduced_chi_square = 0;  ///< NaN without a degree of freedom

  /// If the point is no optimum, the sum of squares that a Gauss-Newton step from it promises.
  std::optional<double> attainable;
};

/// Returns nothing if evaluations have failed, or have run out, before each column was measured.
std::optional<FitStatistics> statistics_of(Jacobian jacobian);

/// For a formula, whose derivatives are no part of the search and cost no budget.
std::optional<FitStatistics> statistics_at(const Coordinates& x, const Model& model,
                                           const Evaluator& evaluator);

}  // namespace deft
