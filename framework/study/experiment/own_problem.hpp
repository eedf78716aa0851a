// A user's problem as one of an experiment's.
#pragma once

#include <deft/constrained.hpp>
#include <deft/problem.hpp>

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "minimize/problem/problem_file.hpp"

namespace deft {

/// Its values are errors: by how much the objective falls short of the file's `optimum`, or of 0.
class OwnProblem final : public Problem, public Constrained {
 public:
  OwnProblem(Host& host, const Node& root);

  const Bounds& bounds() const override { return task_.space().bounds(); }
  void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const override {
    evaluate_all(points, results, {}, noise);
  }
  double bias() const override;
  bool costly() const override { return task_.kind() == ChosenObjective::Kind::command; }

  std::size_t inequalities() const override { return task_.conditions().inequalities(); }
  std::size_t equalities() const override { return task_.conditions().count() - inequalities(); }
  double tolerance() const override { return task_.options().tolerance; }
  void evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints,
                    Random* noise) const override;

  const ProblemFile& task() const { return task_; }
  /// As JSON, all that a run depends on. With a name it is a valid entry of `problems`.
  std::string definition() const;
  /// Whether it is a program that the file has not declared safe to run in several copies.
  bool runs_alone() const { return runs_alone_; }
  /// The user's program or script, if the objective is a command that names one.
  const std::optional<std::filesystem::path>& program() const { return program_; }
  /// Why the latest point that failed did so.
  std::string last_error() const;

 private:
  ProblemFile task_;
  bool runs_alone_ = false;
  std::optional<std::filesystem::path> program_;
  mutable std::mutex mutex_;
  mutable std::string last_error_;
};

/// Null if the problem is a suite's.
inline const OwnProblem* as_own(const Problem& problem) {
  return dynamic_cast<const OwnProblem*>(&problem);
}

}  // namespace deft
