// The scores of the CEC competitions since 2024, for one function. They reward speed as well as
// accuracy (Price, Kumar and Suganthan, Swarm and Evolutionary Computation 78, 2023).
#pragma once

#include <vector>

namespace deft {

/// A run's best error at each checkpoint.
using Curve = std::vector<double>;

struct Scores {
  /// 2024 and 2025: the pairs in which a run beats one of another algorithm, by reaching the mean
  /// of all final errors sooner or, if neither does, by ending lower.
  double u_score = 0;
  /// 2026: every pair of runs, of one algorithm too, contests a point for the lower final error and
  /// a point for first reaching the greater of their final errors.
  double speed_accuracy = 0;
};

/// For each algorithm, from its runs. Ties split a point.
std::vector<Scores> scores_of(const std::vector<std::vector<Curve>>& algorithms);

}  // namespace deft
