// What a search has achieved, and whether that is enough.
#pragma once

#include <deft/fitness.hpp>
#include <deft/minimize.hpp>

#include <chrono>
#include <cmath>
#include <span>
#include <string>

#include "minimize/core/space.hpp"

namespace deft {

/// An objective's value and violation as the engine orders them: `failed` unless both are finite.
inline Fitness fitness_of(double value, double violation, bool maximize) {
  if (!std::isfinite(value) || !std::isfinite(violation)) return failed;
  return {maximize ? -value : value, std::max(violation, 0.0)};
}

/// The objective's own value again; NaN if it failed.
inline double value_of(const Fitness& fitness, bool maximize) {
  if (fitness == failed) return std::nan("");
  return maximize ? -fitness.value : fitness.value;
}

/// The evaluations that the options allow.
std::size_t budget_for(const Space& space, const Options& options);

class Score {
 public:
  /// The options must outlive it.
  Score(const Options& options, std::size_t budget) : options_(options), budget_(budget) {}

  const Result& result() const { return result_; }
  const Fitness& best() const { return best_; }
  std::size_t budget() const { return budget_; }
  bool done() const { return !result_.stopped_by.empty(); }
  bool out_of_time() const;

  /// Takes a result from `fitness_of` for each point.
  void count(Batch points, std::span<const Fitness> results);
  void count(Values x, const Fitness& fitness) { count({&x, 1}, {&fitness, 1}); }
  /// The evaluations so far do not count towards a stall.
  void reset_stall() { last_progress_ = result_.evaluations; }
  /// Stops if the target, the budget or the limit on a stall is reached.
  void judge();
  /// The first reason stands.
  void stop(const char* reason);

 private:
  const Options& options_;
  std::size_t budget_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  Result result_;
  Fitness best_ = failed;
  std::size_t last_progress_ = 0;  // an evaluation
};

}  // namespace deft
