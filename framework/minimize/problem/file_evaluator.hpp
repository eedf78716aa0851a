// The objective that a problem file names, as an Evaluator.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "minimize/core/evaluator.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/problem/formula_names.hpp"
#include "minimize/problem/objectives.hpp"

namespace deft {

/// Any number of threads may use it. It throws BadInput if a program cannot start, and Interrupted;
/// any other exception of the objective fails the point.
class FileEvaluator final : public Evaluator {
 public:
  /// Reads the key `objective`, and adds its outputs to the names. The host, the variables and the
  /// names must outlive it. Throws BadInput.
  FileEvaluator(Host& host, const Node& objective, const VariableList& variables,
                FormulaNames& names);

  const ChosenObjective& objective() const { return chosen_; }
  const std::vector<std::string>& outputs() const { return outputs_; }
  bool is_program() const { return chosen_.command != nullptr; }
  /// Whether each evaluation runs in a folder of its own.
  bool has_folders() const;
  /// For each variable, whether the objective is known or likely to depend on it.
  std::vector<bool> uses(std::size_t variables) const;
  /// Whether it pays, and is allowed, to evaluate on several threads.
  bool suits_threads() const { return portion() != Portion::batch && chosen_.is_concurrent(); }

  Portion portion() const override;
  void evaluate(Batch points, BatchResults& results, const std::string& folder) const override;

 private:
  std::string call_objective(Values x, const std::string& folder, std::span<double> numbers,
                             std::vector<double>* residuals) const;

  const FormulaNames& names_;
  ChosenObjective chosen_;
  std::vector<std::string> outputs_;
  std::optional<Expression> value_;  // of a program's outputs
  mutable std::mutex one_at_a_time_;
};

}  // namespace deft
