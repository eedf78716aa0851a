// The results of a search's batch, as they come in.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "minimize/core/algorithm_run.hpp"
#include "minimize/problem/projection.hpp"
#include "minimize/solver/planner.hpp"

namespace deft {

class Answers {
 public:
  /// The task must outlive it.
  explicit Answers(const ProblemFile& task);

  /// How many points of the batch have been opened.
  std::size_t size() const { return results_.size(); }
  std::span<const Fitness> results() const { return results_; }

  /// Moves a point onto the linear constraints, if it can.
  void project(std::span<double> x) { projection_.move(x, turn_++); }
  /// Takes the batch's next point, and returns the one to evaluate. A user's start stays as it is.
  Values open(Values asked, bool is_start);
  /// `constraints` may be empty.
  void fill(std::size_t k, const Fitness& fitness, std::span<const double> constraints);
  /// Once all are filled. It is then ready for another batch.
  void tell(AlgorithmRun& search);

 private:
  const ProblemFile& task_;
  Projection projection_;
  std::vector<std::size_t> enforced_;
  std::size_t turn_ = 0;
  std::vector<Fitness> results_;
  Matrix constraints_;
  std::vector<Coordinates> moved_;  // empty without linear constraints
};

}  // namespace deft
