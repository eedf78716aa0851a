#include <deft/plugin.hpp>

#include <algorithm>
#include <vector>

#include "baselines/classic_variants/success_list.hpp"
#include "common/references.hpp"
#include "common/sampling.hpp"
#include "common/target_lists.hpp"

namespace deft {
namespace {

class Ensemble final : public Composition {
 public:
  static Description describe() {
    return {.name = "ensemble",
            .summary =
                "An individual keeps its child until it fails. It then draws one, half the time "
                "from past successes.",
            .reference = references::epsde,
            .parameters = {parameter::children("the strategies")}};
  }

  Ensemble(const Settings& settings, const Run& run)
      : Composition(settings, run),
        random_(run.random),
        successes_(children().size()),
        kept_(run.seats, no_setting),
        targets_(target_lists(children().size(), run.seats)) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    for (auto& list : targets_) list.clear();
    for (const std::size_t target : targets) {
      const std::size_t kept = std::exchange(kept_[group[target].seat], no_setting);
      targets_[kept != no_setting ? kept : successes_.draw(random_, 0.5)].push_back(target);
    }
    for (std::size_t child = 0; child < targets_.size(); ++child) {
      children()[child].propose(group, targets_[child], trials);
    }
  }

  void observe(const Outcome& outcome) override {
    for (std::size_t child = 0; child < targets_.size(); ++child) {
      for (const Trial& trial : children()[child].trials(outcome)) {
        if (succeeded(trial)) successes_.add(kept_[trial.target->seat] = child);
      }
    }
  }

 private:
  Random& random_;
  SuccessList successes_;
  std::vector<std::size_t> kept_;                  // by seat
  std::vector<std::vector<std::size_t>> targets_;  // by child
};

class KeptPair final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "kept-pair",
            .summary =
                "An individual keeps its F and CR until it fails. It then draws them from pools or "
                "from past successes.",
            .reference = references::epsde,
            .parameters = {
                parameter::reals("F", "[0.4, 0.5, 0.6, 0.7, 0.8, 0.9]", {0, 2}, "the pool of F"),
                parameter::reals("CR", "[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]", {0, 1},
                                 "the pool of CR"),
                parameter::integer("strategies", "1", {1, 1e4},
                                   "the children of the ensemble that this strategy is one of")}};
  }

  KeptPair(const Settings& settings, const Run& run)
      : random_(run.random),
        generation_(run.generation),
        F_(settings.reals("F")),
        CR_(settings.reals("CR")),
        strategies_(settings.real("strategies")),
        successes_(std::min(F_.size() * CR_.size(), most_pairs)),
        kept_(run.seats, no_setting),
        used_(run.seats) {
    if (F_.size() * CR_.size() > most_pairs) settings.refuse("CR", "there are over 10000 pairs");
  }

  void sample(const Brood& brood) override {
    // A trial that is made again keeps its pair, since that is what it passes on.
    if (std::exchange(sampled_in_, generation_) == generation_ && brood.size() == 1) return;
    // EPSDE tosses one coin for strategy and pair together. This is the chance that it chose the
    // list, given that it led to this strategy.
    const double by_list = successes_.size() / std::max(all_successes_, 1.0);
    const double chance = by_list / (by_list + 1 / strategies_);
    for (std::size_t k = 0; k < brood.size(); ++k) {
      const std::size_t kept = std::exchange(kept_[brood.group[brood.targets[k]].seat], no_setting);
      used_[k] = kept != no_setting ? kept : successes_.draw(random_, chance);
      brood.controls[k] = {F_[used_[k] / CR_.size()], CR_[used_[k] % CR_.size()]};
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> /*controls*/) override {
    all_successes_ +=
        static_cast<double>(std::count_if(outcome.all.begin(), outcome.all.end(), succeeded));
    for (std::size_t k = 0; k < outcome.own.size(); ++k) {
      const Trial& trial = outcome.own[k];
      if (succeeded(trial)) successes_.add(kept_[trial.target->seat] = used_[k]);
    }
  }

 private:
  static constexpr std::size_t most_pairs = 10'000;

  Random& random_;
  const std::size_t& generation_;
  std::span<const double> F_;
  std::span<const double> CR_;
  double strategies_;
  SuccessList successes_;
  double all_successes_ = 0;
  std::size_t sampled_in_ = 0;
  std::vector<std::size_t> kept_;  // by seat
  std::vector<std::size_t> used_;  // by trial
};

const Export<Ensemble> ensemble;
const Export<KeptPair> kept_pair;

}  // namespace
}  // namespace deft
