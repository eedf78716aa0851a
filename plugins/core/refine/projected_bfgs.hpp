// L-BFGS for a box, and for gradients that cost an evaluation for each variable.
#pragma once

#include <deft/trials.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "core/refine/fiber.hpp"
#include "core/refine/inverse_hessian.hpp"
#include "core/refine/local_search.hpp"
#include "core/refine/start.hpp"

namespace deft {

/// NLopt's L-BFGS ends a step at the first bound that it meets, and takes a gradient at every point
/// that it tries. This one projects its path onto the box, and searches along it by values alone.
/// The numbers that it is told are relative to the best point known, so that it can give up in a
/// worse basin.
class ProjectedBfgs final : public LocalSearch {
 public:
  explicit ProjectedBfgs(Start start);
  ~ProjectedBfgs() override;

  bool done() const override { return search_.done(); }
  std::size_t wanted() const override { return wanted_; }
  void ask(std::size_t k, std::span<double> point) const override;
  void tell(std::span<const double> numbers, std::span<const Trial> trials) override;

 private:
  using Vector = std::vector<double>;

  struct Path {
    Vector direction;
    double slope;
    double widest;  ///< the most that a coordinate moves, as a share of its range
  };

  /// A point on the path of a step.
  struct Sample {
    double length;
    double value;
  };

  void descend();
  bool is_hopeless(double gained);
  Path next_path() const;
  /// Returns the step's length over that of its first try, or 0 if no point on the path is better.
  double take_step();
  static double next_length(std::span<const Sample> samples, double slope);
  void measure_gradient();
  void measure_curvatures();

  double value_at(Vector x);
  /// The slopes over differences of this many times the usual size.
  Vector slopes(double multiple);
  double probe(std::size_t j) const;
  void await(std::size_t count);

  Start start_;
  std::vector<std::size_t> movable_;  // the coordinates that are not fixed
  Vector x_;
  double value_ = 0;
  Vector gradient_;    // for a change of one first step in each coordinate
  Vector curvatures_;  // they take the bias out of one-sided differences
  InverseHessian inverse_hessian_;
  double recent_gain_ = 0;

  // What it waits for: `point_`, or if `multiple_` is not 0, the differences around `x_`.
  Vector point_;
  double multiple_ = 0;
  std::size_t wanted_ = 0;
  Vector results_;
  bool stopping_ = false;
  Fiber search_;
};

}  // namespace deft
