// What is solved, apart from the objective and from how it was described.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "minimize/core/constraint_set.hpp"
#include "minimize/core/evaluation.hpp"
#include "minimize/core/space.hpp"

namespace deft {

struct Model {
  Space space;
  bool maximize = false;
  std::vector<Coordinates> starts{};
  /// How many numbers an evaluation gives beside its value: the objective's named outputs, and then
  /// the values of the constraints that are the caller's own functions.
  std::size_t outputs = 0;
  /// Until a search has its first result, `outputs` and the comparisons on them may still change.
  ConstraintSet constraints{};
  /// Whether a point that breaks a constraint on the variables alone goes unevaluated.
  bool skip_infeasible = false;

  /// Gives each point its fitness and its row of constraints, which is NaN if the point failed.
  void rate(Batch points, const BatchResults& results, std::span<Fitness> fitness, Rows rows) const;
  EvaluatedPoint rated(Values x, const Evaluation& evaluation) const;
  /// With the violation that follows from its outputs, or with the reason why it has failed.
  Evaluation judged(Values x, Evaluation evaluation) const;
  /// If the point is not to be evaluated, a fitness that is worse than that of any point that is.
  std::optional<Fitness> skipped(Values x) const;

  /// Letting violations pass is of no use where such points have no value.
  double usual_epsilon() const {
    return default_epsilon(constraints.has_equality() && !skip_infeasible);
  }
};

}  // namespace deft
