// When a search ends, and why.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <optional>

namespace deft {

enum class StopReason {
  none,
  budget,
  time,
  target,
  stall,
  failures,
  exhausted,  ///< no point is left that has not been evaluated
  callback,
  interrupt,
  converged  ///< independent starts of a fit keep finding the same optimum
};

/// As users see it; empty for `none`.
inline const char* name_of(StopReason reason) {
  constexpr std::array names{"",         "budget",    "time",     "target",    "stall",
                             "failures", "exhausted", "callback", "interrupt", "converged"};
  return names.at(static_cast<std::size_t>(reason));
}

/// docs/reference/problems.md says what each rule means.
struct StopRules {
  static constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

  std::optional<std::size_t> budget{};  ///< by default 10,000 for each free variable
  std::optional<double> seconds{};
  std::optional<double> target{};
  std::optional<std::size_t> stall{};
  /// How many evaluations may fail in a row. Without a number, FailureStreak chooses one.
  std::optional<std::size_t> failures = never;
};

/// Tells a broken program from a region of bad points, by the results in their order of arrival.
class FailureStreak {
 public:
  FailureStreak(const StopRules& rules, std::size_t variables)
      : limit_(rules.failures), variables_(variables) {}

  void note(bool is_failure) {
    if (!is_failure) longest_ended_ = std::max(longest_ended_, length_);
    length_ = is_failure ? length_ + 1 : 0;
    has_worked_ = has_worked_ || !is_failure;
  }

  /// How many of the latest results are all failures.
  std::size_t length() const { return length_; }
  bool has_worked() const { return has_worked_; }

  /// A gradient at the edge of a bad region may fail in every variable, and a problem that has had
  /// long streaks before may have longer ones.
  bool is_too_long() const {
    const std::size_t usual = has_worked_ ? 50 : 200;
    return length_ > 0 &&
           length_ >= limit_.value_or(std::max({usual, 2 * variables_, 3 * longest_ended_}));
  }

 private:
  std::optional<std::size_t> limit_;
  std::size_t variables_;
  std::size_t length_ = 0;
  std::size_t longest_ended_ = 0;
  bool has_worked_ = false;
};

}  // namespace deft
