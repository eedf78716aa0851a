// The key `objective` of a problem file: a formula, a fit, a command or a plugin's part.
#pragma once

#include <deft/objective.hpp>

#include <memory>
#include <string>
#include <vector>

#include "host/config/host.hpp"
#include "minimize/problem/formula_names.hpp"

namespace deft {

class BatchTape;
class Command;
class Expression;
class Fit;
class PartSettings;

struct ChosenObjective {
  enum class Kind { formula, command, part };

  Kind kind;
  std::shared_ptr<const PartSettings> settings{};  ///< of a part
  std::unique_ptr<Objective> objective{};          ///< null for a fit without a program
  std::string definition{};    ///< as JSON: what its values depend on, as far as the file says
  Command* command = nullptr;  ///< the objective, if it is a program
  std::shared_ptr<const Fit> fit{};        ///< if it sums over data
  const BatchTape* formula = nullptr;      ///< if it is a formula without data
  const Expression* expression = nullptr;  ///< the formula, or the fit's term

  bool is_concurrent() const { return !objective || objective->concurrent(); }
};

/// A text that changes with the content of a plugin or a program.
std::string digest_of_file(const std::filesystem::path& file);
/// A digest of the plugin that holds the objective; empty unless that is the user's own.
std::string build_of(const ChosenObjective& chosen);

/// It adds the objective's outputs to the names. The variables must outlive the result. Throws
/// BadInput.
ChosenObjective read_objective(Host& host, const Node& node, const VariableList& variables,
                               FormulaNames& names);

}  // namespace deft
