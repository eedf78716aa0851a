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
                            "repair before crossover too, which matters if it rotates"),
            parameter::choice("targets", {"each", "drawn"},
                              "each gets one trial, or as many are drawn with replacement")}};
  }

  De(const Settings& settings, const Run& run)
      : bounds_(run.bounds),
        random_(run.random),
        mutation_(settings.create<Mutation>("mutation", run)),
        crossover_(settings.create<Crossover>("crossover", run)),
        adaptation_(settings.create<Adaptation>("adaptation", run)),
        repair_(settings.create<Repair>("repair", run)),
        repair_mutant_(settings.flag("repair_mutant")),
        draws_targets_(settings.is("targets", "drawn")),
        drawn_(draws_targets_ ? run.seats : 0) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    if (draws_targets_) targets = draw_from(targets);
    const Rows points = trials.add(group, targets);
    const Brood brood{.group = group,
                      .targets = targets,
                      .bases = mutation_->choose_bases(group, targets),
                      .controls = trials.controls(trials.size() - targets.size()),
                      .points = points};
    adaptation_->sample(brood);
    mutation_->mutate(brood);
    if (repair_mutant_) repair(brood);
    crossover_->cross(brood);
    repair(brood);
  }

  void observe(const Outcome& outcome) override {
    const auto first = static_cast<std::size_t>(outcome.own.data() - outcome.all.data());
    adaptation_->observe(outcome, outcome.controls.subspan(first, outcome.own.size()));
    mutation_->observe(outcome);
    crossover_->observe(outcome);
  }

 private:
  Positions draw_from(Positions targets) {
    const auto drawn = std::span(drawn_).first(targets.size());
    for (std::size_t& target : drawn) target = targets[random_.below(targets.size())];
    return drawn;
  }

  void repair(const Brood& brood) {
    if (!bounds_.contain(brood.points)) repair_->repair(brood);
  }

  const Bounds& bounds_;
  Random& random_;
  std::unique_ptr<Mutation> mutation_;
  std::unique_ptr<Crossover> crossover_;
  std::unique_ptr<Adaptation> adaptation_;
  std::unique_ptr<Repair> repair_;
  bool repair_mutant_;
  bool draws_targets_;
  std::vector<std::size_t> drawn_;
};

const Export<De> de_part;

}  // namespace
}  // namespace deft
