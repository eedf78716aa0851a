#include "papers/mlcc/preferences.hpp"

namespace deft {

std::vector<Parameter> Preferences::parameters() {
  return {parameter::choice("preference", {"leave-last-success", "leave-current", "none"},
                            "the layer that an individual leaves after a failure; with none it "
                            "draws a layer in every generation"),
          parameter::choice("start", {"random", "first"}, "the layer preferred at the start")};
}

Preferences::Preferences(const Settings& settings, const Run& run, std::size_t layers)
    : random_(run.random), layers_(layers), individuals_(run.seats) {
  if (settings.is("preference", "leave-current")) rule_ = Rule::current;
  if (settings.is("preference", "none")) rule_ = Rule::random;
  if (settings.is("start", "random")) {
    for (Individual& individual : individuals_) individual.preferred = random_.below(layers);
  }
}

void Preferences::observe(const Outcome& outcome, std::span<const Child> layers) {
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    for (const Trial& trial : layers[layer].trials(outcome)) {
      if (!trial.competes) continue;
      Individual& individual = individuals_[trial.target->seat];
      const Trial* rival = individual.best_trial;
      individual.several_layers =
          rival != nullptr && (individual.several_layers || individual.best_layer != layer);
      if (rival == nullptr || trial.fitness < rival->fitness) {
        individual.best_trial = &trial;
        individual.best_layer = layer;
      }
    }
  }
  for (const Trial& trial : outcome.own) {
    Individual& individual = individuals_[trial.target->seat];
    if (individual.best_trial != &trial) continue;
    const bool succeeded = trial.accepted() || trial.improved();
    if (succeeded) individual.last_success = individual.best_layer;
    individual.preferred = next_preference(individual, succeeded);
    individual.best_trial = nullptr;
  }
}

std::size_t Preferences::next_preference(const Individual& individual, bool succeeded) {
  if (rule_ == Rule::random) return random_.below(layers_);
  if (succeeded) return individual.best_layer;
  if (rule_ == Rule::current) {
    return individual.several_layers ? individual.preferred : other_than(individual.best_layer);
  }
  return individual.last_success == none ? individual.best_layer
                                         : other_than(individual.last_success);
}

std::size_t Preferences::other_than(std::size_t layer) {
  if (layers_ == 1) return layer;
  const std::size_t drawn = random_.below(layers_ - 1);
  return drawn + (drawn >= layer ? 1U : 0U);
}

}  // namespace deft
