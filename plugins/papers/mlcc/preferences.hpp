// The layer that each individual prefers, and how outcomes change it.
#pragma once

#include <deft/plugin.hpp>

#include <vector>

namespace deft {

class Preferences {
 public:
  static std::vector<Parameter> parameters();

  Preferences(const Settings& settings, const Run& run, std::size_t layers);

  std::size_t of(const Member& member) const { return individuals_[member.seat].preferred; }

  void observe(const Outcome& outcome, std::span<const Child> layers);

 private:
  enum class Rule { last_success, current, random };
  static constexpr auto none = static_cast<std::size_t>(-1);

  struct Individual {
    std::size_t preferred = 0;
    std::size_t last_success = none;
    // In the generation being observed:
    const Trial* best_trial = nullptr;
    std::size_t best_layer = 0;
    bool several_layers = false;
  };

  std::size_t next_preference(const Individual& individual, bool succeeded);
  std::size_t other_than(std::size_t layer);

  Random& random_;
  std::size_t layers_;
  Rule rule_ = Rule::last_success;
  std::vector<Individual> individuals_;  // by seat
};

}  // namespace deft
