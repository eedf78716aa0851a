// Points for workers that the search would leave idle.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "minimize/core/algorithm_run.hpp"

namespace deft {

/// They are trials of a second algorithm, whose population is the best points that it has been
/// shown. A new run of it begins whenever those change, so it never waits for a result.
class Spares {
 public:
  /// The space must outlive it.
  Spares(const Space& space, std::shared_ptr<const Algorithm> algorithm, std::uint64_t seed);

  /// Returns whether the point has joined the population.
  bool show(const EvaluatedPoint& point);
  Coordinates draw();
  /// Forgets the population, so that the next draws are uniform.
  void start_again();

 private:
  const Space& space_;
  std::shared_ptr<const Algorithm> algorithm_;
  Random random_;
  std::uint64_t seed_;
  std::vector<EvaluatedPoint> best_;
  std::vector<Coordinates> trials_;
};

}  // namespace deft
