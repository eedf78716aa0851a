// The scores of the CEC competitions.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace deft {

/// A run's best error at each checkpoint.
using Curve = std::vector<double>;

/// Those since 2024, for one function. They reward speed as well as accuracy (Price, Kumar and
/// Suganthan, Swarm and Evolutionary Computation 78, 2023).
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

struct Finish {
  std::optional<std::size_t> evaluations;  ///< to success, if the run had any
  double error;
};

/// Rules::Ranking::by_runs, for one function: for each algorithm, the pairs in which one of its
/// runs beats one of another algorithm. Ties split a point. The points add up over functions.
std::vector<double> points_by_runs(const std::vector<std::vector<Finish>>& algorithms);

/// The final errors on one function in one dimension.
struct WeightedErrors {
  double weight;                                ///< Rules::weight
  std::vector<std::vector<double>> algorithms;  ///< each with at least one run
};

/// Rules::Ranking::by_errors, for each algorithm: 50·E_least/E + 50·R_least/R. E sums its best
/// errors, each as a share of the worst of any algorithm, and R the ranks of its mean errors.
std::vector<double> points_by_errors(const std::vector<WeightedErrors>& functions);

}  // namespace deft
