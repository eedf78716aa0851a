// An algorithm, with every setting worked out for one dimension and budget.
#pragma once

#include <deft/settings.hpp>

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace deft {

struct Algorithm {
  /// A child that is an algorithm itself.
  struct ChildAlgorithm {
    std::size_t position;  ///< in `children`, where its own children follow it
    /// The child as worked out for the parent's budget, with which it is known to work.
    std::shared_ptr<const Algorithm> usual;
    /// Works the child out for another budget, on any thread. Throws BadInput if its settings do
    /// not work with that budget.
    std::function<std::shared_ptr<const Algorithm>(std::size_t budget)> for_budget;
  };

  std::string name;
  /// The size of the first population. With `child_algorithms`, it is the most points that they
  /// usually ask for together.
  std::size_t population = 0;
  bool immediate = false;  ///< whether the selection follows each trial
  bool scales_violations = false;
  /// What any of its parts asks of the search of a user's problem. docs/reference/plugins.md has
  /// the keys.
  struct Wishes {
    bool unordered_choices = false;
    bool centre_under_noise = false;
    bool spares_from_surrogate = false;
  } wishes;
  std::shared_ptr<const Settings> initialisation;
  std::shared_ptr<const Settings> strategy;
  std::shared_ptr<const Settings> selection;
  std::shared_ptr<const Settings> sizing;
  /// If there are child algorithms, the strategy is a Conductor, and there are no other parts.
  std::vector<ChildAlgorithm> child_algorithms;
  /// The path of each strategy below the top one, parents before their children.
  std::vector<std::string> children;
  /// How many strategies have no children: the most trials that a target usually gets.
  std::size_t leaves = 0;
  /// All of the above as JSON, with no default left out. It is a valid algorithm file.
  std::string configuration;
  /// The settings with their formulas, from which all of the above was worked out.
  std::shared_ptr<const Settings> written;
};

}  // namespace deft
