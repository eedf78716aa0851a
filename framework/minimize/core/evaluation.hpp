// The results of evaluating a user's problem, for one point and for a batch.
#pragma once

#include <deft/fitness.hpp>
#include <deft/minimize.hpp>
#include <deft/points.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace deft {

using Coordinates = std::vector<double>;  ///< a value for each variable

struct Evaluation {
  double value = 0;
  double violation = 0;
  std::vector<double> outputs{};  ///< see Model::outputs
  std::string error{};  ///< if it is not empty, the point failed and the numbers mean nothing
  std::vector<double> residuals{};  ///< see BatchResults::residuals
};

/// An evaluation as an algorithm sees it.
struct EvaluatedPoint {
  Coordinates x;
  Fitness fitness;
  std::vector<double> constraints{};  ///< every g, then every h; empty if they are not known
};

struct HistoryEntry {
  std::size_t number = 0;  ///< in its search, from 1
  Coordinates x;
  Evaluation evaluation;
  double seconds = 0;
};

/// The evaluations of one search, in the order in which they finished. Those that were under way
/// when it was cut off leave gaps in the numbers.
using Attempt = std::vector<HistoryEntry>;

/// The arrays are reused from batch to batch.
struct BatchResults {
  std::vector<double> values;  ///< NaN or infinity marks a point that failed
  Matrix outputs{0, 0};        ///< a row for each point
  /// Empty, or by how much each point breaks constraints whose own values are not known.
  std::vector<double> violations;
  std::vector<std::string> errors;  ///< why each point failed; it may be shorter than the batch
  /// For a sum of squares, each point's residuals. An evaluator gives those that are wanted, and
  /// may give others. Both lists may be shorter than the batch.
  std::vector<std::vector<double>> residuals;
  std::vector<bool> wanted_residuals;
  /// An evaluator that goes point by point counts them here, so that an exception loses none.
  std::size_t finished = 0;

  void reset(std::size_t points, std::size_t outputs_each);
  void fail(std::size_t k, std::string error);
  /// The evaluation of point k, without its residuals.
  Evaluation operator[](std::size_t k) const;
  /// The same, with the residuals moved into it.
  Evaluation take(std::size_t k);
  void set(std::size_t k, Evaluation evaluation);

  bool wants_residuals(std::size_t k) const {
    return k < wanted_residuals.size() && wanted_residuals[k];
  }
  Values residuals_of(std::size_t k) const {
    return k < residuals.size() ? residuals[k] : Values();
  }
  std::vector<double> take_residuals(std::size_t k) {
    return k < residuals.size() ? std::move(residuals[k]) : std::vector<double>();
  }
  void set_residuals(std::size_t k, std::vector<double> own);
};

/// An objective's value and violation as the engine orders them: `failed` unless both are finite.
inline Fitness fitness_of(double value, double violation, bool maximize) {
  if (!std::isfinite(value) || !std::isfinite(violation)) return failed;
  return {maximize ? -value : value, std::max(violation, 0.0)};
}

/// The objective's own value again; NaN if it failed.
inline double value_of(const Fitness& fitness, bool maximize) {
  if (fitness == failed) return std::nan("");
  return maximize ? -fitness.value : fitness.value;
}

/// Keeps at most `count` of the points that did not fail, best first. Equals stay in their order.
void keep_best(std::vector<EvaluatedPoint>& points, std::size_t count);

/// The entries of one attempt after another, each attempt's in the order of their numbers.
std::vector<const HistoryEntry*> by_number(std::span<const Attempt> attempts);

}  // namespace deft
