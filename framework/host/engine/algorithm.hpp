// An algorithm, with every setting worked out for one dimension and budget.
#pragma once

#include <deft/settings.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace deft {

struct Algorithm {
  std::string name;
  std::size_t population = 0;
  std::shared_ptr<const Settings> initialisation;
  std::shared_ptr<const Settings> strategy;
  std::shared_ptr<const Settings> selection;
  std::shared_ptr<const Settings> sizing;
  /// The path of each strategy below the top one, parents before their children.
  std::vector<std::string> children;
  /// How many strategies have no children: the most trials that a target usually gets.
  std::size_t leaves = 0;
  /// All of the above as JSON, with no default left out. It is a valid algorithm file.
  std::string configuration;
};

}  // namespace deft
