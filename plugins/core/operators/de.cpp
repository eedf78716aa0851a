#include <deft/immediate.hpp>
#include <deft/plugin.hpp>

#include <algorithm>
#include <vector>

#include "common/declarations.hpp"
#include "common/fusion.hpp"
#include "common/reads_controls.hpp"
#include "common/references.hpp"
#include "common/under_noise.hpp"

namespace deft {
namespace {

class De final : public Strategy, public Immediate {
 public:
  static Description describe() {
    return {
        .name = "de",
        .summary = "One trial for each target: draw F and CR, mutate, cross, repair.",
        .reference = references::de,
        .parameters = Declarations::parameters(
            {parameter::part<Mutation>("mutation", "rand/1", "makes the mutants"),
             parameter::part<Crossover>("crossover", "binomial", "mixes them with their targets"),
             parameter::part<Adaptation>("adaptation", "fixed", "chooses F and CR"),
             parameter::part<Repair>("repair", "midpoint", "keeps the trials inside the bounds"),
             parameter::flag("repair_mutant", false,
                             "repair before crossover too, which matters if it rotates"),
             parameter::part<Targets>("targets", "each",
                                      "each gets one trial, or as many are drawn with replacement; "
                                      "or a count, or the keys that choose them",
                                      {"each", "drawn"}),
             parameter::integer("retries", "0", {0, 1000},
                                "how often a trial outside the bounds is made again, with a new F, "
                                "before it is repaired"),
             parameter::under_noise()})};
  }

  // The adaptation is made first, since the other parts may use its names.
  De(const Settings& settings, const Run& run)
      : run_(run),
        declarations_(settings, run, true),
        adaptation_(settings.create<Adaptation>("adaptation", run)),
        mutation_(settings.create<Mutation>("mutation", run)),
        crossover_(settings.create<Crossover>("crossover", run)),
        repair_(settings.create<Repair>("repair", run)),
        fused_crossover_(dynamic_cast<FusedCrossover*>(crossover_.get())),
        repair_mutant_(settings.flag("repair_mutant")),
        draws_targets_(settings.is("targets", "drawn")),
        chooser_(draws_targets_ ? nullptr
                                : create_unless<Targets>(settings, "targets", "each", run)),
        retries_(settings.count("retries")),
        own_targets_(draws_targets_ || run.immediate ? run.seats : 0),
        sampled_(retries_ > 0 ? run.seats : 0),
        live_(run.immediate ? run.seats : 0) {
    declarations_.complete(settings);
    auto* fused_mutation = dynamic_cast<FusedMutation*>(mutation_.get());
    if (fused_mutation != nullptr && fused_crossover_ != nullptr && !repair_mutant_)
      fused_mutation->fuse_with(*fused_crossover_);
    auto* fused_repair = dynamic_cast<FusedRepair*>(repair_.get());
    if (fused_repair != nullptr && fused_crossover_ != nullptr && retries_ == 0)
      fused_crossover_->fuse_with(*fused_repair);
    warn_of_unread_controls(*settings.nested("adaptation").front());
    const std::string crossover = settings.nested("crossover").front()->label();
    if (repair_mutant_ &&
        (crossover == "binomial" || crossover == "exponential" || crossover == "none")) {
      settings.warn_if_set({"retries"}, "with repair_mutant no trial is outside the bounds");
    }
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    if (chooser_) targets = chooser_->among(group, targets);
    if (targets.empty()) return;
    if (draws_targets_ || run_.immediate) targets = own(targets);
    const Rows points = trials.add(group, targets);
    const Brood brood{.group = group,
                      .targets = targets,
                      .bases = mutation_->choose_bases(group, targets),
                      .controls = trials.controls(trials.size() - targets.size()),
                      .points = points};
    sample(brood);
    if (!run_.immediate) return breed(brood);
    live_.follow(group);
    targets_ = targets;
    bases_ = brood.bases;
  }

  void make(std::size_t k, Rows point, std::span<Control> control) override {
    breed({live_.group(), targets_.subspan(k, 1), bases_.subspan(k, 1), control, point});
  }

  void see(const Member& winner) override { live_.seat(winner); }

  void observe(const Outcome& outcome) override {
    const auto first = static_cast<std::size_t>(outcome.own.data() - outcome.all.data());
    adaptation_->observe(outcome, outcome.controls.subspan(first, outcome.own.size()));
    mutation_->observe(outcome);
    crossover_->observe(outcome);
    declarations_.observe(outcome);
  }

 private:
  void warn_of_unread_controls(const Settings& adaptation) const {
    const auto is_read = [&](const std::string& control) {
      return reads_control(*mutation_, control) || reads_control(*crossover_, control) ||
             reads_control(*repair_, control) || reads_control(*adaptation_, control);
    };
    if (!is_read("F")) {
      adaptation.warn_if_set({"F", "F_keeps", "F_rise", "F_slot", "F_until", "tau_F"},
                             "no part of the strategy uses F");
    }
    if (!is_read("CR")) {
      adaptation.warn_if_set({"CR", "CR_keeps", "CR_low", "CR_mean", "CR_until", "tau_CR"},
                             "no part of the strategy uses CR");
    }
  }

  void breed(const Brood& brood) {
    // A crossover may put the share that it really took in the place of CR.
    if (retries_ > 0) std::ranges::copy(brood.controls, sampled_.begin());
    vary(brood);
    for (std::size_t k = 0; retries_ > 0 && k < brood.size(); ++k) {
      retry(slice(brood, k, 1), sampled_[k].CR);
    }
    if (fused_crossover_ == nullptr || retries_ > 0 || !fused_crossover_->is_inside())
      repair(brood);
  }

  void sample(const Brood& brood) {
    declarations_.before_adaptation(brood);
    adaptation_->sample(brood);
  }

  void vary(const Brood& brood) {
    declarations_.before_mutation(brood);
    mutation_->mutate(brood);
    if (repair_mutant_) repair(brood);
    crossover_->cross(brood);
  }

  void retry(const Brood& one, double CR) {
    for (std::size_t tries = 0; tries < retries_ && is_outside(one.points[0]); ++tries) {
      sample(one);
      one.controls[0].CR = CR;
      vary(one);
    }
  }

  bool is_outside(std::span<const double> y) const {
    for (std::size_t j = 0; j < y.size(); ++j) {
      if (y[j] < run_.bounds.lower()[j] || y[j] > run_.bounds.upper()[j]) return true;
    }
    return false;
  }

  void repair(const Brood& brood) {
    if (!run_.bounds.contain(brood.points)) repair_->repair(brood);
  }

  /// Copies or draws the targets into a list that lasts for the generation.
  Positions own(Positions targets) {
    const auto list = std::span(own_targets_).first(targets.size());
    for (std::size_t k = 0; k < list.size(); ++k) {
      list[k] = targets[draws_targets_ ? run_.random.below(targets.size()) : k];
    }
    return list;
  }

  const Run& run_;
  Declarations declarations_;
  std::unique_ptr<Adaptation> adaptation_;
  std::unique_ptr<Mutation> mutation_;
  std::unique_ptr<Crossover> crossover_;
  std::unique_ptr<Repair> repair_;
  FusedCrossover* fused_crossover_;  // the crossover, if it has that ability
  bool repair_mutant_;
  bool draws_targets_;
  std::unique_ptr<Targets> chooser_;
  std::size_t retries_;
  std::vector<std::size_t> own_targets_;
  std::vector<Control> sampled_;  // with retries

  // With immediate updating:
  LiveGroup live_;
  Positions targets_;
  Positions bases_;
};

const Export<De> de_part;

}  // namespace
}  // namespace deft
