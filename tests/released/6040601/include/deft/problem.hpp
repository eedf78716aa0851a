// What is minimised.
#pragma once

#include <deft/bounds.hpp>
#include <deft/fitness.hpp>
#include <deft/points.hpp>
#include <deft/random.hpp>

#include <span>

namespace deft {

class Problem {
 public:
  virtual ~Problem() = default;

  virtual const Bounds& bounds() const = 0;

  /// Writes one result for each point, leaving `bias()` out of the value. A noisy problem draws
  /// from `noise`, and has no noise if that is null. Parallel runs of an experiment share the
  /// problem, so they call this at the same time.
  virtual void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const = 0;

  /// The objective is the value plus this constant. A benchmark puts its optimum value here, so
  /// that values are errors and even 1e-28 can be told from 0.
  virtual double bias() const { return 0; }

  /// Whether a point takes so long, some 50 µs or more, that the host should spread the points of
  /// a batch over threads. It then calls `evaluate` with one point at a time.
  virtual bool costly() const { return false; }
};

}  // namespace deft
