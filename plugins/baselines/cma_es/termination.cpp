#include "baselines/cma_es/termination.hpp"

#include <algorithm>
#include <cmath>

namespace deft {

bool has_degenerated(const Gaussian& gaussian, double tolerance, std::size_t turn) {
  if (gaussian.broken()) return true;
  const Covariance& covariance = gaussian.covariance();
  const double sigma = gaussian.sigma();
  const std::size_t axis = turn % gaussian.dimension();
  double widest = 0;
  double longest_path = 0;
  bool axis_has_effect = gaussian.side()[axis] == 0;
  for (std::size_t j = 0; j < gaussian.dimension(); ++j) {
    const double mean = gaussian.mean()[j];
    const double unit = sigma * gaussian.side()[j];
    const double deviation = std::sqrt(covariance.variance(j));
    if (unit > 0 && mean + 0.2 * unit * deviation == mean) return true;
    // The other coordinates all but determine this one, so the condition of C is above 1e14.
    if (covariance.factor(j, j) < 1e-7 * deviation) return true;
    axis_has_effect = axis_has_effect || mean + 0.1 * unit * covariance.factor(j, axis) != mean;
    widest = std::max(widest, deviation);
    longest_path = std::max(longest_path, std::abs(gaussian.path()[j]));
  }
  const bool converged = sigma * std::max(widest, longest_path) < tolerance;
  const bool diverged = sigma * widest > 1e6;
  const bool creeps = sigma > 1e20 * widest;
  return !axis_has_effect || converged || diverged || creeps;
}

Progress::Progress(std::size_t dimension, std::size_t lambda, double tolerance)
    : tolerance_(tolerance),
      level_limit_(10 + (30 * dimension + lambda - 1) / lambda),
      update_limit_(
          static_cast<std::size_t>(100 + 50 * std::pow(dimension + 3, 2) / std::sqrt(lambda))) {}

void Progress::note(std::span<const Fitness> sorted) {
  const Fitness& best = sorted.front();
  const Fitness& median = sorted[sorted.size() / 2];
  // A function whose values are all small must not look level from the start.
  if (updates_ == 0) tolerance_ *= std::min(1.0, gain(median, best));
  if (is_level(best)) {
    ++level_for_;
  } else {
    level_ = best;
    level_for_ = 0;
  }
  bests_[updates_ % block] = best;
  medians_[updates_ % block] = median;
  if (++updates_ % block == 0) close_block();
}

bool Progress::is_level(const Fitness& best) const {
  const auto are_close = [&](double a, double b) {
    constexpr double rounding = 2e-15;
    return a == b || std::abs(a - b) <= tolerance_ + rounding * std::min(std::abs(a), std::abs(b));
  };
  return are_close(best.violation, level_.violation) &&
         (best.violation > 0 || are_close(best.value, level_.value));
}

/// A run stagnates if neither its best nor its median results are better than they were a fifth of
/// the run ago, and 120 + 30·D/λ updates more.
void Progress::close_block() {
  const auto middle = [](std::array<Fitness, block>& results) {
    std::nth_element(results.begin(), results.begin() + block / 2, results.end());
    return results[block / 2];
  };
  const std::size_t now = updates_ / block;
  const Typical& recent = blocks_[now % kept_blocks] = {middle(bests_), middle(medians_)};
  const std::size_t lag = std::min((updates_ / 5 + 110 + level_limit_) / block, kept_blocks - 1);
  if (now <= lag) return;
  const Typical& old = blocks_[(now - lag) % kept_blocks];
  stagnant_ = old.best <= recent.best && old.median <= recent.median;
}

}  // namespace deft
