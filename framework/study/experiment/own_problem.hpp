// A user's problem as one of an experiment's.
#pragma once

#include <deft/problem.hpp>

#include <string>
#include <vector>

#include "minimize/problem/task.hpp"

namespace deft {

/// Its values are errors: by how much the objective falls short of the file's `optimum`, or of 0.
class OwnProblem final : public Problem {
 public:
  OwnProblem(Host& host, const Node& root) : task_(host, root) {}

  const Bounds& bounds() const override { return task_.space().bounds(); }
  void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const override;
  double bias() const override;
  bool costly() const override { return task_.kind() == ChosenObjective::Kind::command; }

  const Task& task() const { return task_; }
  /// As JSON, all that a run depends on. With a name it is a valid entry of `problems`.
  std::string definition() const;
  /// Why the latest point that failed did so.
  std::string last_error() const;

 private:
  Task task_;
  mutable std::mutex mutex_;
  mutable std::string last_error_;
};

/// Null if the problem is a suite's.
inline const OwnProblem* as_own(const Problem& problem) {
  return dynamic_cast<const OwnProblem*>(&problem);
}

}  // namespace deft
