// One run of CMA-ES, from a starting point until it has finished.
#pragma once

#include <deft/run.hpp>

#include <cstddef>
#include <vector>

#include "baselines/cma_es/box_penalty.hpp"
#include "baselines/cma_es/gaussian.hpp"
#include "baselines/cma_es/termination.hpp"

namespace deft {

/// Hands out the λ samples of an update in portions of any size.
class Evolution {
 public:
  struct Options {
    std::size_t capacity;  ///< the greatest λ
    Covariance::Form form;
    bool active;
    double value_tolerance;
    double step_tolerance;
  };

  Evolution(const Run& run, const Options& options);

  void begin(Point mean, double sigma, std::size_t lambda);
  /// The next update's samples are drawn around this point. Call it between updates.
  void move_to(Point mean) { gaussian_.move_to(mean); }

  /// The samples that await a result, inside the bounds; one at least.
  ConstRows ask();
  /// Takes the result of the first sample that awaits one.
  void tell(const Fitness& result) {
    results_[told_++] = result;
    if (told_ == lambda_) update();
  }

  bool between_updates() const { return !drawn_; }
  bool finished() const { return finished_; }
  std::size_t evaluations() const { return progress_.updates() * lambda_; }
  /// The greatest deviation of a coordinate, as a share of its range.
  double widest() const;

 private:
  void update();

  Random& random_;
  Options options_;
  Gaussian gaussian_;
  BoxPenalty penalty_;
  Progress progress_;
  Matrix samples_;
  std::vector<Fitness> results_;
  std::size_t lambda_ = 0;
  std::size_t told_ = 0;
  bool drawn_ = false;
  bool finished_ = false;
};

}  // namespace deft
