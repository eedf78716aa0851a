#include <deft/plugin.hpp>

#include <algorithm>
#include <vector>

#include "common/references.hpp"
#include "common/sampling.hpp"
#include "common/target_lists.hpp"

namespace deft {
namespace {

class LearningPeriod final : public Composition {
 public:
  static Description describe() {
    return {.name = "learning-period",
            .summary =
                "Deals the targets out at random, in proportion to the children's recent success "
                "rates.",
            .reference = references::sade,
            .parameters = {
                parameter::children("the strategies"),
                parameter::integer("period", "50", {1, 1e4},
                                   "the generations that count; until then the shares are equal"),
                parameter::real("epsilon", "0.01", {1e-9, 1}, "is added to every rate")}};
  }

  LearningPeriod(const Settings& settings, const Run& run)
      : Composition(settings, run),
        random_(run.random),
        period_(settings.count("period")),
        epsilon_(settings.real("epsilon")),
        window_(period_ * children().size()),
        totals_(children().size()),
        owners_(run.seats),
        targets_(target_lists(children().size(), run.seats)) {
    if (children().size() == 1)
      settings.warn_if_set({"period", "epsilon"}, "there is only one child");
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const auto owners = std::span(owners_).first(targets.size());
    deal(owners);
    for (auto& list : targets_) list.clear();
    for (std::size_t k = 0; k < targets.size(); ++k) targets_[owners[k]].push_back(targets[k]);
    for (std::size_t child = 0; child < targets_.size(); ++child) {
      children()[child].propose(group, targets_[child], trials);
    }
  }

  void observe(const Outcome& outcome) override {
    if (outcome.own.empty()) return;
    const auto oldest = std::span(window_).subspan(generations_++ % period_ * totals_.size());
    for (std::size_t child = 0; child < totals_.size(); ++child) {
      const auto trials = children()[child].trials(outcome);
      const Tally now{static_cast<double>(trials.size()),
                      static_cast<double>(std::count_if(trials.begin(), trials.end(), succeeded))};
      totals_[child].trials += now.trials - oldest[child].trials;
      totals_[child].successes += now.successes - oldest[child].successes;
      oldest[child] = now;
    }
  }

 private:
  struct Tally {
    double trials = 0;
    double successes = 0;
  };

  double weight(std::size_t child) const {
    if (generations_ < period_) return 1;
    return totals_[child].successes / std::max(totals_[child].trials, 1.0) + epsilon_;
  }

  /// Stochastic universal sampling, then a shuffle.
  void deal(std::span<std::size_t> owners) {
    double total = 0;
    for (std::size_t child = 0; child < totals_.size(); ++child) total += weight(child);
    const double spacing = total / static_cast<double>(owners.size());
    double pointer = spacing * random_.uniform();
    std::size_t child = 0;
    double reach = weight(child);
    for (std::size_t& owner : owners) {
      while (reach < pointer && child + 1 < totals_.size()) reach += weight(++child);
      owner = child;
      pointer += spacing;
    }
    random_.shuffle(owners);
  }

  Random& random_;
  std::size_t period_;
  double epsilon_;
  std::size_t generations_ = 0;
  std::vector<Tally> window_;  // by generation in the period, then by child
  std::vector<Tally> totals_;  // over the window
  std::vector<std::size_t> owners_;
  std::vector<std::vector<std::size_t>> targets_;  // by child
};

const Export<LearningPeriod> learning_period_part;

}  // namespace
}  // namespace deft
