// A user's problem, as a file describes it.
#pragma once

#include <deft/minimize.hpp>

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "host/config/host.hpp"
#include "minimize/core/evaluated_point.hpp"
#include "minimize/core/space.hpp"
#include "minimize/problem/constraint_formulas.hpp"
#include "minimize/problem/evaluation.hpp"
#include "minimize/problem/formula_names.hpp"
#include "minimize/problem/objectives.hpp"
#include "minimize/problem/variables.hpp"

namespace deft {

/// How the file wants its evaluations spent.
struct EvaluationPolicy {
  bool skip_infeasible = false;
  bool noise = false;
  std::size_t parallel = 1;
  bool asynchronous = false;
  std::optional<std::size_t> failures{};  ///< in a row, that end the search
};

class ProblemFile {
 public:
  /// The host must outlive it. Throws BadInput.
  ProblemFile(Host& host, const Node& root);

  const std::string& name() const { return name_; }
  const VariableList& variables() const { return variables_; }
  const std::vector<std::string>& outputs() const { return outputs_; }
  const Space& space() const { return space_; }
  ChosenObjective::Kind kind() const { return chosen_.kind; }
  const ChosenObjective& objective() const { return chosen_; }
  const ConstraintFormulas& conditions() const { return conditions_; }
  /// What the file says on how to search. The algorithm is not among them.
  const Options& options() const { return options_; }
  const EvaluationPolicy& tactics() const { return tactics_; }
  /// The best value, if the file gives it.
  std::optional<double> optimum() const { return optimum_; }
  /// As JSON, all that the result of an evaluation depends on. It is a valid problem file.
  const std::string& definition() const { return definition_; }

  /// Whether an evaluation takes less time than handing it to another thread.
  bool is_quick() const;
  /// Whether each evaluation runs in a folder of its own.
  bool has_folders() const;
  /// Any number of threads may call it. `folder` replaces the temporary one, and is the caller's to
  /// remove. Throws BadInput if a program cannot start, and Interrupted.
  Evaluation evaluate(Values x, const std::filesystem::path& folder = {}) const;
  /// With the violation that follows from its outputs.
  Evaluation judged(Values x, Evaluation evaluation) const;
  Fitness fitness_of(const Evaluation& evaluation) const;
  /// The constraints of a point that failed or was skipped are NaN.
  EvaluatedPoint rated(Values x, const Evaluation& evaluation) const;
  /// If the point is not to be evaluated, a fitness that is worse than any of one that is.
  std::optional<Fitness> skipped(Values x) const;
  std::vector<ConstraintState> constraints_at(Values x, const Evaluation& evaluation) const;

 private:
  void read_outputs(const Node& objective);
  void define();
  void call_objective(Values x, const std::filesystem::path& folder,
                      std::span<double> results) const;

  std::string name_;
  VariableList variables_;
  Space space_;
  FormulaNames names_;
  ChosenObjective chosen_;
  std::vector<std::string> outputs_;
  std::optional<Expression> value_;  // of a program's outputs
  ConstraintFormulas conditions_;
  Options options_;
  EvaluationPolicy tactics_;
  std::optional<double> optimum_;
  std::string definition_;
  mutable std::mutex one_at_a_time_;
};

}  // namespace deft
