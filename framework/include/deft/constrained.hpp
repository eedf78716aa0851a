// The value of each constraint, and not only their total violation.
#pragma once

#include <deft/fitness.hpp>
#include <deft/points.hpp>
#include <deft/random.hpp>

#include <cmath>
#include <cstddef>
#include <span>

namespace deft {

/// The value of an infeasible point at which only the constraints were evaluated.
inline constexpr double unevaluated = 1e300;

/// Each constraint's value at each point of a batch.
/// A point is feasible if every inequality has g ≤ 0 and every equality has |h| ≤ tolerance.
struct ConstraintValues {
  ConstRows rows{};  ///< one for each point: every g, then every h. NaN stands for unknown.
  std::size_t inequalities = 0;
  double tolerance = 0;
  /// The columns of linear constraints that the host meets by moving points. They have the values
  /// from before the move, or nothing would show where their edges are.
  std::span<const std::size_t> enforced{};

  /// The number of constraints. It is 0 if the problem has none, or tells only their total.
  std::size_t count() const { return rows.dimension(); }
  /// By how much constraint i is broken at this value; not positive if it is met.
  double excess(std::size_t i, double value) const {
    return i < inequalities ? value : std::abs(value) - tolerance;
  }
};

/// A Problem that also derives from this class reports the value of each constraint.
class [[gnu::visibility("default")]] Constrained {
 public:
  virtual ~Constrained() = default;

  virtual std::size_t inequalities() const = 0;
  virtual std::size_t equalities() const = 0;
  virtual double tolerance() const = 0;

  /// As Problem::evaluate. It also fills a row of `constraints` for each point.
  virtual void evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints,
                            Random * noise) const = 0;
};

}  // namespace deft
