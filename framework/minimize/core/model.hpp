// What is solved, apart from the objective and from how it was described.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "minimize/core/constraint_set.hpp"
#include "minimize/core/evaluation.hpp"
#include "minimize/core/space.hpp"

namespace deft {

/// What is known of an objective that is a sum of squares.
struct Squares {
  /// What gives the residuals. That decides how exact they are, and what it costs to get them
  /// again.
  enum class Source { formula, function, program };

  /// Beyond so many residuals, a function's are not kept or stored unless they are needed.
  static constexpr std::size_t many = 10'000;

  Source source;
  std::size_t count = 0;   ///< of the residuals; 0 if only an evaluation will tell
  bool has_sigma = false;  ///< whether each residual is divided by its known standard deviation

  /// Whether it is better to keep so many residuals than to work them out again.
  bool keeps(std::size_t residuals) const {
    return source == Source::program || (source == Source::function && residuals <= many);
  }
};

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
  std::optional<Squares> squares{};

  /// Why so few residuals cannot determine the variables; empty if they are enough.
  std::string shortage_of(std::size_t residuals, const char* called) const;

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
