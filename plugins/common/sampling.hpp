// How JADE and its descendants draw F and CR, and the means by which they learn.
#pragma once

#include <deft/filter.hpp>
#include <deft/operators.hpp>

#include <algorithm>

namespace deft {

inline constexpr double control_spread = 0.1;

/// A Cauchy number around the centre, drawn again until it is positive, and capped at 1.
inline double draw_cauchy(Random& random, double centre) {
  double value = 0;
  do {
    value = random.cauchy(centre, control_spread);
  } while (value <= 0);
  return std::min(value, 1.0);
}

/// Draws F with `draw_cauchy`, and CR normally around its centre, clipped to [0, 1].
inline Control draw_around(Random& random, const Control& centre) {
  const double F = draw_cauchy(random, centre.F);
  return {F, std::min(std::max(random.normal(centre.CR, control_spread), 0.0), 1.0)};
}

/// A normal number, drawn again until it lies in [0, 1]. The centre must lie there too.
inline double draw_within_unit(Random& random, double centre, double spread) {
  for (;;) {
    const double value = random.normal(centre, spread);
    if (0 <= value && value <= 1) return value;
  }
}

/// The weight of a success in a mean. The floor keeps sums clear of underflow.
inline double weight_of(const Trial& trial) {
  return std::max(gain(trial.target->fitness, trial.fitness), 1e-280);
}

/// Whether the trial improved or was accepted, for the algorithms that count a tie as a success.
inline bool succeeded(const Trial& trial) {
  return std::max(trial.accepted(), trial.improved());  // with no branch
}

/// Weighted means of numbers that are not negative.
class Means {
 public:
  void add(double value, double weight = 1) {
    weights_ += weight;
    sum_ += weight * value;
    squares_ += weight * value * value;
  }

  bool empty() const { return weights_ == 0; }
  double arithmetic() const { return sum_ / weights_; }
  /// Σ w·s² / Σ w·s, or 0 if every value was 0.
  double lehmer() const { return sum_ > 0 ? squares_ / sum_ : 0; }

 private:
  double weights_ = 0;
  double sum_ = 0;
  double squares_ = 0;
};

/// Calls `visit(trial, control)` for each of the observer's trials that improved on its target.
template <class Visit>
void each_success(const Outcome& outcome, std::span<const Control> controls, Visit visit) {
  vectorised([&] {
    each_that(
        outcome.own.size(), [trials = outcome.own](std::size_t k) { return trials[k].improved(); },
        [&, trials = outcome.own](std::size_t k) { visit(trials[k], controls[k]); });
  });
}

}  // namespace deft
