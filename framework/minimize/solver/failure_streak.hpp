// Telling a broken program from a region of bad points.
#pragma once

#include <algorithm>
#include <cstddef>

#include "minimize/problem/problem_file.hpp"

namespace deft {

/// Watches results in the order in which they arrive.
class FailureStreak {
 public:
  explicit FailureStreak(const ProblemFile& task)
      : limit_(task.tactics().failures), variables_(task.space().free_variables()) {}

  void note(bool is_failure) {
    if (!is_failure) longest_ended_ = std::max(longest_ended_, row_);
    row_ = is_failure ? row_ + 1 : 0;
    has_worked_ = has_worked_ || !is_failure;
  }

  /// The latest results that are all failures.
  std::size_t row() const { return row_; }
  bool has_worked() const { return has_worked_; }

  /// A gradient at the edge of a bad region may fail in every variable, and a problem that has had
  /// long rows before may have longer ones.
  bool is_on() const {
    const std::size_t usual = has_worked_ ? 50 : 200;
    return row_ >= limit_.value_or(std::max({usual, 2 * variables_, 3 * longest_ended_}));
  }

 private:
  std::optional<std::size_t> limit_;
  std::size_t variables_;
  std::size_t row_ = 0;
  std::size_t longest_ended_ = 0;
  bool has_worked_ = false;
};

}  // namespace deft
