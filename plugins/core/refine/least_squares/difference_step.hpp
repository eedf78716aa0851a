// How wide a finite difference has to be, to see past the rounding or noise of the residuals.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace deft {

/// A test evaluates two more points on a line, one step apart. It widens the step until the
/// residuals change evenly along the line. Steps are shares of a variable's size.
class DifferenceStep {
 public:
  /// Whether the narrowest step has worked anywhere, so that no more tests are needed.
  bool is_settled() const { return level_ == 0 && unevenness_ < even; }

  /// A test begins one step below the last one's result, which a flat region may have raised.
  void begin_test() {
    best_level_ = level_;
    level_ = std::max<std::size_t>(level_, 1) - 1;
    unevenness_ = HUGE_VAL;
  }
  /// Takes the norms of the first and the second difference. Returns whether the test goes on.
  bool goes_on_after(double first, double second) {
    if (const double unevenness = second / first; unevenness < unevenness_) {
      unevenness_ = unevenness;
      best_level_ = level_;
    }
    const bool goes_on = unevenness_ >= even && level_ + 1 < forward_steps.size();
    level_ = goes_on ? level_ + 1 : best_level_;
    return goes_on;
  }

  double forward() const { return forward_steps.at(level_); }
  double central() const { return central_steps.at(level_); }
  /// A variable that is nearer to 0 than this share of its range counts as being of that size.
  double least_size() const { return least_sizes.at(level_); }
  /// The likely error of the residuals, as a share of what a change by a variable's size does to
  /// them.
  double noise() const { return is_settled() ? 1e-14 : std::min(unevenness_, 1.0) * forward(); }

 private:
  static constexpr double even = 3e-3;
  static constexpr std::array forward_steps{3e-8, 1e-5, 1e-3, 2e-2};
  static constexpr std::array central_steps{1e-5, 3e-4, 5e-3, 3e-2};
  static constexpr std::array least_sizes{1e-3, 1e-2, 0.1, 0.1};

  std::size_t level_ = 0;
  double unevenness_ = HUGE_VAL;
  std::size_t best_level_ = 0;
};

}  // namespace deft
