// How CMA-ES keeps to the bounds, after Hansen, Niederberger, Guzzella and Koumoutsakos,
// IEEE TEVC 13(1), 2009.
#pragma once

#include <deft/bounds.hpp>
#include <deft/fitness.hpp>
#include <deft/group.hpp>
#include <deft/points.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "baselines/cma_es/gaussian.hpp"

namespace deft {

/// A sample outside the box is evaluated at the nearest point inside, and ranked as if it were
/// worse by its squared distance from there. The distribution learns from the sample as drawn.
class BoxPenalty {
 public:
  BoxPenalty(const Bounds& bounds, std::size_t capacity);

  void reset();

  /// Moves the points into the box, and remembers how far.
  void confine(Rows points, const Gaussian& source);

  /// Returns the positions of the confined points, best first. It also sorts their results, which
  /// bear no penalty.
  Positions rank(std::span<Fitness> results);

  /// Keeps the mean within two deviations of the box. Call it after each update.
  void hold_mean(Gaussian& gaussian);

 private:
  struct Entry {
    Fitness fitness;
    double excess = 0;
    std::size_t number = 0;
  };

  double clipped(double x, std::size_t j) const;
  void sort(std::size_t count);
  void penalise(std::span<const Fitness> sorted);

  const Bounds& bounds_;
  double total_variance_ = 0;  // the samples' variance, in squared sides of the box
  double value_price_ = 0;     // the price of a squared distance; 0 until it is known
  double violation_price_ = 0;
  std::vector<Entry> entries_;
  std::vector<std::size_t> order_;
  Matrix mean_;
  bool any_outside_ = false;
};

}  // namespace deft
