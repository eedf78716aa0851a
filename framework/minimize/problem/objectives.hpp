// The key `objective` of a problem file: a formula, a command or a plugin's part.
#pragma once

#include <deft/objective.hpp>
#include <deft/settings.hpp>

#include <memory>
#include <string>
#include <vector>

#include "host/config/host.hpp"

namespace deft {

struct ChosenObjective {
  enum class Kind { formula, command, part };

  Kind kind;
  std::shared_ptr<const Settings> settings;  ///< of a part
  std::unique_ptr<Objective> objective;
  std::string definition;  ///< as JSON: what its values depend on, as far as the file says
};

/// Throws BadInput.
ChosenObjective read_objective(Host& host, const Node& node,
                               const std::vector<std::string>& variables);

}  // namespace deft
