#include <deft/plugin.hpp>

#include <vector>

#include "common/per_child.hpp"
#include "common/references.hpp"
#include "common/shares.hpp"
#include "common/target_lists.hpp"

namespace deft {
namespace {

class RankTiers final : public Composition {
 public:
  static Description describe() {
    return {.name = "rank-tiers",
            .summary = "Each child gets a band of the ranking, and donors from the whole group.",
            .reference = references::rhrmde,
            .parameters = {parameter::children("a strategy for each band, best band first"),
                           parameter::reals("shares", "[1]", {1e-9, 1e9},
                                            "each band's relative size; the list repeats")}};
  }

  RankTiers(const Settings& settings, const Run& run)
      : Composition(settings, run),
        shares_(PerChild::proportions(settings, "shares")),
        targets_(target_lists(children().size(), run.seats)),
        ends_(children().size()) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t tiers = children().size();
    for (std::size_t tier = 0; tier < tiers; ++tier) {
      ends_[tier] = share_of(group.size(), shares_.sum(tier + 1) / shares_.sum(tiers));
      targets_[tier].clear();
    }
    const auto ranks = group.ranks();
    for (const std::size_t target : targets) {
      std::size_t tier = 0;
      for (const std::size_t end : ends_) tier += ranks[target] >= end ? 1U : 0U;
      targets_[tier].push_back(target);
    }
    for (std::size_t tier = 0; tier < tiers; ++tier) {
      children()[tier].propose(group, targets_[tier], trials);
    }
  }

 private:
  PerChild shares_;
  std::vector<std::vector<std::size_t>> targets_;
  std::vector<std::size_t> ends_;  // the first rank past each band
};

const Export<RankTiers> rank_tiers_part;

}  // namespace
}  // namespace deft
