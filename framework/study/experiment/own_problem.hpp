// A user's problem as one of an experiment's.
#pragma once

#include <deft/constrained.hpp>
#include <deft/problem.hpp>

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "minimize/problem/problem_file.hpp"

namespace deft {

/// A run searches it as `deft minimize` does. With the key `plain_search`, and in the stores of
/// deft 0.1.0, the engine gets it as a Problem instead, as if it were a suite's function.
class OwnProblem final : public Problem, public Constrained {
 public:
  OwnProblem(Host& host, const Node& root);

  const ProblemFile& file() const { return *file_; }
  const Model& model() const { return file_->model(); }
  const FileEvaluator& evaluator() const { return *file_->evaluator(); }
  /// The file's, with the experiment's algorithm and without the file's own stopping rules.
  SearchSettings settings_for(const Algorithm& algorithm) const;

  bool is_plain() const { return is_plain_; }
  /// The same problem with `plain_search`.
  std::shared_ptr<const OwnProblem> plain() const;
  /// As JSON, all that a run depends on.
  std::string definition() const;
  /// Whether a stored definition is that of a plain search.
  static bool is_plain(const std::string& definition);

  /// Whether it is a program that the file has not declared safe to run in several copies.
  bool runs_alone() const { return runs_alone_; }
  /// The user's program or script, if the objective is a command that names one.
  const std::optional<std::filesystem::path>& program() const { return program_; }

  const Bounds& bounds() const override { return model().space.bounds(); }
  /// An error is by how much the objective falls short of the file's `optimum`, or of 0.
  double bias() const override;
  bool costly() const override { return evaluator().is_program(); }

  // Only a plain search calls the rest.
  std::size_t inequalities() const override { return model().constraints.layout().inequalities; }
  std::size_t equalities() const override { return model().constraints.count() - inequalities(); }
  double tolerance() const override { return model().constraints.layout().tolerance; }
  void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const override {
    evaluate_all(points, results, {}, noise);
  }
  void evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints,
                    Random* noise) const override;
  double epsilon() const { return file_->settings().epsilon.value_or(model().usual_epsilon()); }
  /// It evaluates the point again. The text is empty if the point works.
  std::string error_at(Values x) const;

 private:
  Evaluation evaluated(Values x) const;

  std::shared_ptr<const ProblemFile> file_;
  std::map<SpareKind, Algorithm> spares_;  // if the file has `parallel`
  bool is_plain_;
  bool runs_alone_ = false;
  std::optional<std::filesystem::path> program_;
};

/// Null if the problem is a suite's.
inline const OwnProblem* as_own(const Problem& problem) {
  return dynamic_cast<const OwnProblem*>(&problem);
}

}  // namespace deft
