#include <deft/plugin.hpp>

#include <vector>

#include "common/references.hpp"

namespace deft {
namespace {

class De final : public Strategy {
 public:
  static Description describe() {
    return {
        .name = "de",
        .summary = "One trial for each target: draw F and CR, mutate, cross, repair.",
        .reference = references::de,
        .parameters = {
            parameter::part<Mutation>("mutation", "rand/1", "makes the mutants"),
            parameter::part<Crossover>("crossover", "binomial", "mixes them with their targets"),
            parameter::part<Adaptation>("adaptation", "fixed", "chooses F and CR"),
            parameter::part<Repair>("repair", "midpoint", "keeps the trials inside the bounds"),
            parameter::flag("repair_mutant", false,
                            "repair before crossover too, which matters if it rotates")}};
  }

  De(const Settings& settings, const Run& run)
      : bounds_(run.bounds),
        mutation_(settings.create<Mutation>("mutation", run)),
        crossover_(settings.create<Crossover>("crossover", run)),
        adaptation_(settings.create<Adaptation>("adaptation", run)),
        repair_(settings.create<Repair>("repair", run)),
        repair_mutant_(settings.flag("repair_mutant")),
        controls_(run.seats) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const Brood brood{.group = group,
                      .targets = targets,
                      .bases = mutation_->choose_bases(group, targets),
                      .controls = std::span(controls_).first(targets.size()),
                      .points = trials.add(group, targets)};
    adaptation_->sample(brood);
    mutation_->mutate(brood);
    if (repair_mutant_) repair(brood);
    crossover_->cross(brood);
    repair(brood);
  }

  void observe(const Outcome& outcome) override {
    adaptation_->observe(outcome, std::span(controls_).first(outcome.own.size()));
    mutation_->observe(outcome);
    crossover_->observe(outcome);
  }

 private:
  void repair(const Brood& brood) {
    if (!bounds_.contain(brood.points)) repair_->repair(brood);
  }

  const Bounds& bounds_;
  std::unique_ptr<Mutation> mutation_;
  std::unique_ptr<Crossover> crossover_;
  std::unique_ptr<Adaptation> adaptation_;
  std::unique_ptr<Repair> repair_;
  bool repair_mutant_;
  std::vector<Control> controls_;
};

const Export<De> exported;

}  // namespace
}  // namespace deft
