// The limited-memory BFGS estimate of the inverse Hessian.
#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <vector>

namespace deft {

/// It keeps the last steps with their changes of the gradient (Nocedal, Math. Comp. 35, 1980).
class InverseHessian {
 public:
  explicit InverseHessian(std::size_t capacity) : capacity_(capacity) {}

  bool empty() const { return pairs_.empty(); }
  void clear() { pairs_.clear(); }
  void add(std::vector<double> step, std::vector<double> change);

  /// The quasi-Newton step. `is_free` has 1 for each coordinate that may move, and else 0.
  std::vector<double> step_for(std::span<const double> gradient,
                               std::span<const double> is_free) const;

 private:
  struct Pair {
    std::vector<double> step;
    std::vector<double> change;
  };

  std::size_t capacity_;
  std::deque<Pair> pairs_;  // the newest is first
};

}  // namespace deft
