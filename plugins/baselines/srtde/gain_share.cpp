#include <deft/plugin.hpp>

#include <vector>

#include "common/references.hpp"
#include "common/target_lists.hpp"

namespace deft {
namespace {

class GainShare final : public Composition {
 public:
  static Description describe() {
    return {
        .name = "gain-share",
        .summary =
            "The first child starts alone. Later the others get targets by their share of the last "
            "generation's gain.",
        .reference = references::rdex,
        .parameters = {
            parameter::children("the strategies; all but the first split their targets at random"),
            parameter::real("from", "0.7", {0, 1}, "the share of the budget at which they join"),
            parameter::real("share", "0.7", {0, 1}, "theirs when either side gained nothing"),
            parameter::flag("boost", false,
                            "divide their share by that of the budget left (RDE26)")}};
  }

  GainShare(const Settings& settings, const Run& run)
      : Composition(settings, run),
        run_(run),
        from_(settings.real("from")),
        fallback_(settings.real("share")),
        share_(fallback_),
        boosts_(settings.flag("boost")),
        targets_(target_lists(children().size(), run.seats)) {
    if (children().size() == 1)
      settings.warn_if_set({"from", "share", "boost"}, "there is only one child");
    if (from_ == 1) settings.warn_if_set({"share", "boost"}, "the other children never join");
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t others = targets_.size() - 1;
    if (others == 0 || run_.progress() < from_)
      return children()[0].propose(group, targets, trials);
    const double chance = boosts_ ? share_ / (1 - run_.progress()) : share_;
    for (auto& list : targets_) list.clear();
    for (const std::size_t target : targets) {
      targets_[run_.random.uniform() < chance ? 1 + run_.random.below(others) : 0].push_back(
          target);
    }
    for (std::size_t child = 0; child <= others; ++child) {
      children()[child].propose(group, targets_[child], trials);
    }
  }

  void observe(const Outcome& outcome) override {
    if (run_.progress() < from_) return;
    const auto firsts = children()[0].trials(outcome);
    const double first = total_gain(firsts);
    const double others = total_gain(outcome.own.subspan(firsts.size()));
    share_ = first > 0 && others > 0 ? others / (first + others) : fallback_;
  }

 private:
  static double total_gain(std::span<const Trial> trials) {
    double total = 0;
    for (const Trial& trial : trials) total += gain(trial.target->fitness, trial.fitness);
    return total;
  }

  const Run& run_;
  double from_;
  double fallback_;
  double share_;
  bool boosts_;
  std::vector<std::vector<std::size_t>> targets_;  // by child
};

const Export<GainShare> gain_share_part;

}  // namespace
}  // namespace deft
