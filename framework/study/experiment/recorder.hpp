// Watches an engine, and keeps what is worth storing of its run.
#pragma once

#include <cstddef>

#include "study/experiment/result.hpp"

namespace deft {

inline constexpr std::size_t checkpoints = 1000;

/// Infinite for an infeasible point, however good its value.
inline double error_of(const Fitness& fitness) {
  return (fitness.violation > 0 ? failed : fitness).value;
}

/// The evaluations after `step` thousandths of the budget.
std::size_t checkpoint(std::size_t step, std::size_t budget);

/// The best error after so many evaluations. It is exact at a checkpoint.
double error_after(const std::vector<TracePoint>& trace, std::size_t evaluations);

/// The first checkpoint at or after an evaluation. Checkpoints are the thousandths of the budget,
/// rounded up, and the numbers with one significant digit.
std::size_t next_checkpoint(std::size_t evaluation, std::size_t budget);

class Recorder {
 public:
  Recorder(const Engine& engine, const Algorithm& algorithm);

  /// Call after each `tell`.
  void update();
  RunDetails finish() &&;

 private:
  void sample_children();

  const Engine& engine_;
  RunDetails details_;
  std::size_t checkpoint_ = 0;
  std::size_t samples_ = 0;
};

}  // namespace deft
