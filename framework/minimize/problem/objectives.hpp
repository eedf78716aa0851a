// The key `objective` of a problem file: a formula, a command or a plugin's part.
#pragma once

#include <deft/objective.hpp>

#include <memory>
#include <string>
#include <vector>

#include "host/config/host.hpp"
#include "minimize/problem/variables.hpp"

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
  std::unique_ptr<Objective> objective;
  std::string definition;      ///< as JSON: what its values depend on, as far as the file says
  Command* command = nullptr;  ///< the objective, if it is a program
  const Fit* fit = nullptr;    ///< or if it sums over data
  const BatchTape* formula = nullptr;      ///< or if it is any other formula
  const Expression* expression = nullptr;  ///< for both kinds of formula
};

/// A text that changes with the content of a plugin or a program.
std::string digest_of_file(const std::filesystem::path& file);
/// A digest of the plugin that holds the objective; empty unless that is the user's own.
std::string build_of(const ChosenObjective& chosen);

/// A formula is given a value for each of `names`. The variables must outlive the result. Throws
/// BadInput.
ChosenObjective read_objective(Host& host, const Node& node, const VariableList& variables,
                               const std::vector<std::string>& names);

}  // namespace deft
