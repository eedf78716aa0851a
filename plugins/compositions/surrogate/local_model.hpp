// A model of the fitness near a search, made from the points that have been evaluated.
#pragma once

#include <deft/bounds.hpp>
#include <deft/trials.hpp>

#include <cstddef>
#include <deque>
#include <span>
#include <vector>

#include "compositions/surrogate/gaussian_process.hpp"

namespace deft {

/// It models the values of the nearest points. If any of those is infeasible or has failed, it
/// models their ranks instead, so that one number still orders them.
class LocalModel {
 public:
  /// `size` is the number of points in a fit. The bounds must outlive the model.
  LocalModel(const Bounds& bounds, std::size_t size) : bounds_(bounds), size_(size) {}

  void add(Point x, const Fitness& fitness);
  /// Fits the points that are nearest to the middle of these, if any has been added since the last
  /// fit. There must be one at least.
  void fit_near(std::span<const Trial> candidates);

  /// Gives each candidate its predicted fitness. Returns how promising each is: the more, the
  /// likelier it is to beat the best point clearly.
  std::vector<double> estimate(std::span<Trial> candidates) const;

 private:
  struct Known {
    Eigen::VectorXd x;  ///< in sides of the box
    Fitness fitness;
  };

  Eigen::VectorXd scaled(Point x) const;
  Eigen::MatrixXd scaled(std::span<const Trial> trials) const;
  std::vector<const Known*> nearest_to(const Eigen::VectorXd& centre) const;
  Eigen::VectorXd score_fitted();
  Fitness fitness_at(double score) const;

  const Bounds& bounds_;
  std::size_t size_;
  std::deque<Known> known_;
  std::size_t news_ = 0;  // the points that have come since the last fit

  GaussianProcess process_;
  std::vector<Fitness> fitted_;  // best first; the best has a score of 0
  bool is_ranked_ = false;
  double knee_ = 1;  // up to about this far above the best value, scores are linear
  double aim_ = 0;   // the score to beat
};

}  // namespace deft
