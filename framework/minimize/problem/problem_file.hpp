// Reads the keys of a problem file into a Model, SearchSettings and an Evaluator. Python and C++
// describe their problems with the same keys.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "host/config/host.hpp"
#include "minimize/core/model.hpp"
#include "minimize/core/search_settings.hpp"
#include "minimize/problem/constraint_formula.hpp"
#include "minimize/problem/file_evaluator.hpp"

namespace deft {

/// What a program gives beside the keys, since YAML cannot hold it or would be slow to.
struct CallerParts {
  std::optional<VariableList> variables{};  ///< in place of the key
  std::vector<Coordinates> starts{};
  /// These follow those under the key. Each is a formula, or the limits of a function's values.
  std::vector<std::variant<Node, std::vector<Limits>>> constraints{};
  /// If the objective is the caller's own function, a text that changes with its code.
  std::optional<std::string> function{};
  std::optional<Squares> squares{};  ///< if that function returns residuals
};

class ProblemFile {
 public:
  /// The host must outlive it; it may be null if the keys name no objective and no plugins. The
  /// settings get no algorithm. Throws BadInput, and std::invalid_argument for the caller's parts.
  ProblemFile(Host* host, const Node& root, CallerParts parts = {});
  ProblemFile(const ProblemFile&) = delete;
  ProblemFile& operator=(const ProblemFile&) = delete;

  Host* host() const { return host_; }
  const std::string& name() const { return name_; }
  const std::string& description() const { return description_; }
  const FormulaNames& names() const { return names_; }
  const VariableList& variables() const { return variables_; }
  const Model& model() const { return model_; }
  const SearchSettings& settings() const { return settings_; }
  /// Null if the objective is the caller's function.
  const FileEvaluator* evaluator() const { return evaluator_ ? &*evaluator_ : nullptr; }
  /// Null unless the objective sums over data.
  const Fit* fit() const { return evaluator_ ? evaluator_->objective().fit.get() : nullptr; }
  /// How many threads evaluate on each of so many ranks, if the user has asked for these or none.
  std::size_t threads_for(std::optional<std::size_t> asked, std::size_t ranks = 1) const;
  std::vector<std::string> outputs() const;
  /// The best value, if the file gives it.
  std::optional<double> optimum() const { return optimum_; }
  /// As JSON, all that the result of an evaluation depends on. Unless the problem has functions of
  /// the caller's, it is a valid problem file.
  std::string definition() const;
  /// A digest of the caller's function or of the user's own plugin; otherwise it is empty.
  std::string build() const;

  /// For a caller who learns how many values its functions have only from the first point: new
  /// limits for each function.
  void set_limits(std::vector<std::vector<Limits>> limits);
  /// How each formula fares.
  std::vector<ConstraintState> constraints_at(Values x, const Evaluation& evaluation) const;

 private:
  void read_constraints(const Node& root, const CallerParts& parts);
  void lay_out_constraints();
  void describe_squares(const Node& root);
  void warn_of_idle_keys(const Node& root) const;
  void warn_of_unused_variables(const Node& root) const;

  Host* host_;
  std::string name_;
  std::string description_;
  VariableList variables_;
  Model model_;
  FormulaNames names_;
  std::optional<FileEvaluator> evaluator_;
  std::optional<std::string> function_;
  std::deque<std::variant<ConstraintFormula, std::vector<Limits>>> constraints_;
  double tolerance_;
  SearchSettings settings_;
  std::optional<double> optimum_;
};

}  // namespace deft
