// The Levenberg-Marquardt method within bounds, as ask and tell.
#pragma once

#include <deft/residuals.hpp>
#include <deft/run.hpp>
#include <deft/trials.hpp>

#include <Eigen/Core>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/refine/least_squares/difference_step.hpp"
#include "core/refine/least_squares/linear_model.hpp"
#include "core/refine/least_squares/residual_differences.hpp"

namespace deft {

/// It serves one search after another, and pays no heed to constraints. A step that falls short of
/// its promise is corrected for the curvature that it has revealed, as in geodesic acceleration
/// (Transtrum and Sethna, arXiv:1201.5885). Only a search that beats all before it goes on to the
/// last digits, with central differences.
class LevenbergMarquardt {
 public:
  /// The run's objective must be a sum of squares.
  explicit LevenbergMarquardt(const Run& run);

  void begin_at(std::span<const double> x);
  bool done() const { return phase_ == Phase::done; }

  std::size_t wanted() const;
  void ask(std::size_t k, std::span<double> point) const;
  std::vector<double>* room(std::size_t k) { return &received_.at(k); }
  void tell(const Outcome& outcome);

  std::span<const double> point() const { return {x_.data(), run_.dimension}; }
  /// There is none if it has hardly got anywhere, as on a plateau.
  std::optional<LocalOptimum> optimum() const;
  /// The coordinates that have next to no effect on the residuals at its point.
  std::vector<std::size_t> idle_coordinates() const;
  /// Whether a point of its last few batches broke a constraint, or was moved onto one.
  bool has_met_constraint() const { return feasible_batches_ < 3; }

 private:
  enum class Phase { start, step_test, differences, step, done };

  void take_start(const Trial& trial);
  void test_differences();
  void take_test();
  void begin_differences();
  void begin_iteration();
  void plan_step();
  void take_step(const Trial& trial);
  std::optional<Eigen::VectorXd> correction() const;
  void end_step();
  void end_approach();

  Eigen::VectorXd step_with(double damping, double share_of_way);
  Eigen::VectorXd sizes() const;
  double resolution(double share) const;

  const Run& run_;
  Eigen::Map<const Eigen::VectorXd> lower_;
  Eigen::Map<const Eigen::VectorXd> upper_;
  Eigen::VectorXd units_;  // steps are measured as shares of the ranges
  ResidualDifferences differences_;
  DifferenceStep difference_step_;
  LinearModel model_;

  Phase phase_ = Phase::done;
  double rival_ = 0;  // the best value from before this search
  bool is_finishing_ = false;
  std::size_t iterations_ = 0;
  std::size_t slow_iterations_ = 0;  // in a row
  double damping_ = 0;
  double damping_growth_ = 0;

  Eigen::VectorXd x_;
  Fitness fitness_ = failed;
  std::vector<double> residuals_;
  std::vector<std::vector<double>> received_;  // for each point of the batch
  double start_value_ = 0;
  std::size_t feasible_batches_ = 0;  // in a row

  // The iteration under way. Its model is that at `origin_`, and `x_` may have moved on from there.
  Eigen::VectorXd origin_;
  double origin_value_ = 0;
  Eigen::VectorXd first_step_;
  Eigen::VectorXd next_;  // the point to try
  std::size_t corrections_ = 0;
};

}  // namespace deft
