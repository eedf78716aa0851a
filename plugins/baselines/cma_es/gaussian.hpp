// The search distribution of CMA-ES, and how it learns.
#pragma once

#include <deft/bounds.hpp>
#include <deft/group.hpp>
#include <deft/points.hpp>
#include <deft/random.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

#include "baselines/cma_es/covariance.hpp"
#include "baselines/cma_es/rates.hpp"

namespace deft {

/// x = mean + σ·side·y, with a step y drawn from Normal(0, C). Steps are measured in sides of the
/// starting box, so the variables' units do not matter.
class Gaussian {
 public:
  /// Makes room for up to `capacity` samples at a time.
  Gaussian(const Bounds& bounds, std::size_t capacity, Covariance::Form form);

  /// Forgets all that was learnt, and sets the weights and rates for λ samples an update. If
  /// `active`, the worse half of them shrinks C along their steps.
  void begin(Point mean, double sigma, std::size_t lambda, bool active);
  void move_to(Point mean) { assign(state_[mean_row], mean); }
  void widen() { sigma_ *= std::exp(0.2 + rates_.c_sigma / rates_.damping); }

  /// Draws the points, and keeps their steps.
  void draw(Random& random, Rows points);
  /// One update, from the points of the last `draw`: `order` has their numbers, best first.
  void learn(Positions order);
  /// One update, from the better half of a group. The weights follow its size; the rates stay.
  void learn(const Group& group);

  /// Whether the distribution has broken down. If so, call `begin` before any other use.
  bool broken() const { return broken_; }
  std::size_t dimension() const { return state_.rows().dimension(); }
  Point mean() const { return Point(state_[mean_row]); }
  Point side() const { return Point(state_[side_row]); }
  Point path() const { return Point(state_[path_row]); }
  double sigma() const { return sigma_; }
  double deviation(std::size_t j) const {
    return sigma_ * side()[j] * std::sqrt(covariance_.variance(j));
  }
  double mass() const { return weights_.mass(); }
  const Covariance& covariance() const { return covariance_; }

 private:
  enum Row : std::size_t { mean_row, side_row, path_row, sigma_path_row, move_row, rows };

  void update();
  void move_mean();
  /// Returns false while σ is far too small, when the path must not stretch C.
  bool adapt_sigma();
  void adapt_covariance(bool path_counts);

  Matrix state_;
  Matrix normals_;
  Matrix steps_;
  Matrix ranked_;  // the steps of an update, best first, and then the path
  Matrix weighted_;
  std::vector<double> lengths_;  // the ranked steps' squared lengths, in the metric of C
  Covariance covariance_;
  RankWeights weights_;
  Rates rates_;
  double sigma_ = 0;
  double path_gap_ = 1;  // the share of its variance that σ's path lacks, having begun at 0
  double staleness_ = 0;
  bool broken_ = false;
};

}  // namespace deft
