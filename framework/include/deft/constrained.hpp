// A problem that tells the value of each constraint, and not only their total violation.
#pragma once

#include <deft/fitness.hpp>
#include <deft/points.hpp>

#include <cstddef>
#include <span>

namespace deft {

/// A Problem may derive from this too. A point is feasible if every inequality has g ≤ 0 and every
/// equality has |h| ≤ tolerance.
class [[gnu::visibility("default")]] Constrained {
 public:
  virtual ~Constrained() = default;

  virtual std::size_t inequalities() const = 0;
  virtual std::size_t equalities() const = 0;
  virtual double tolerance() const = 0;

  /// As Problem::evaluate without noise. It also fills a row of `constraints` for each point: every
  /// g, then every h.
  virtual void evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints)
      const = 0;
};

}  // namespace deft
