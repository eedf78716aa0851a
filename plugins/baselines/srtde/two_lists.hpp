// What the mutations share that draw from both the population and the elite list.
#pragma once

#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

#include "baselines/srtde/elite_list.hpp"
#include "common/fusion.hpp"
#include "common/ranked_draw.hpp"

namespace deft {

/// The number of members in a share of the group, rounded down, and two at least.
inline std::size_t top_of(const Group& group, double share) {
  return std::max<std::size_t>(2,
                               static_cast<std::size_t>(share * static_cast<double>(group.size())));
}

/// Draws ranks below `size`, with the weight exp(−pressure · rank / size).
inline auto exponential_ranks(Random& random, std::size_t size, double pressure) {
  return
      [&random, size, mass = -std::expm1(-pressure), unit = static_cast<double>(size) / pressure] {
        return std::min(static_cast<std::size_t>(-unit * std::log(1 - mass * random.uniform())),
                        size - 1);
      };
}

/// Draws a guide and a z from the elite list, and an a from the group between them.
class TwoListMutation : public FusedMutation {
 public:
  explicit TwoListMutation(const Run& run) : run_(run), elite_(run), donors_(run.seats) {}

  void observe(const Outcome& outcome) override { elite_.observe(outcome); }

 protected:
  struct Donors {
    const Member* guide;
    const Member* a;
    const Member* z;
    const Member* b = nullptr;  ///< these two are for a second difference
    const Member* y = nullptr;
  };

  /// Sets each mutant to `formula(x, F, donors)`. The three draws give ranks. As in the authors'
  /// programs, it is places in the lists that must differ, even across the two. `amend(donors)`
  /// follows them, and may draw more.
  template <class Guide, class A, class Z, class Amend, class MakeFormula>
  void each_mutant(const Brood& brood, const Group& elite, Guide draw_guide, A draw_a, Z draw_z,
                   Amend amend, MakeFormula formula) {
    const Group& group = brood.group;
    const Positions ranking = group.ranking();
    const Positions elite_ranking = elite.ranking();
    // All are drawn first, so that no point waits for the draws of the next.
    for (std::size_t k = 0; k < brood.size(); ++k) {
      const std::size_t guide = draw_other(draw_guide, brood.targets[k]);
      const std::size_t a = draw_other([&] { return ranking[draw_a()]; }, guide);
      const std::size_t z = draw_other(draw_z, guide, a);
      donors_[k] = {&elite[elite_ranking[guide]], &group[a], &elite[elite_ranking[z]]};
      amend(donors_[k]);
    }
    set_mutants(brood, [&, donors = donors_.data()](std::size_t k) {
      return formula(brood.target(k), brood.controls[k].F, donors[k]);
    });
  }

  const Run& run() const { return run_; }
  const Group& elite_beside(const Group& group) { return elite_.beside(group); }

 private:
  const Run& run_;
  EliteList elite_;
  std::vector<Donors> donors_;
};

}  // namespace deft
