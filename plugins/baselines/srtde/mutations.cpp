#include <deft/plugin.hpp>

#include <array>

#include "baselines/srtde/elite_guided.hpp"
#include "baselines/srtde/two_lists.hpp"
#include "common/ranked_draw.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class CurrentToElite final : public EliteGuided {
 public:
  static Description describe() {
    return {"current-to-elite/1",
            "v = x + F(pbest - x) + F(a - z); pbest and z are among the best points ever held",
            references::l_srtde, 4, parameters()};
  }

  using EliteGuided::EliteGuided;

  void mutate(const Brood& brood) override {
    each_guided(
        brood, elite_beside(brood.group), [](Donors& /*as_drawn*/) {},
        [](Point x, double F, const Donors& d) {
          return x + F * (d.guide->x - x) + F * (d.a->x - d.z->x);
        });
  }
};

class Ordered final : public TwoListMutation {
 public:
  static Description describe() {
    return {"ordered",
            "v = x + F(y1 - x) + F(y2 - y3), for three donors sorted best first; two are among the "
            "best points ever held",
            references::rdex,
            4,
            {parameter::real("p", "0.17", {0, 1},
                             "one is in this share of the best, which halves over the run")}};
  }

  Ordered(const Settings& settings, const Run& run)
      : TwoListMutation(run), p_(settings.real("p")) {}

  void mutate(const Brood& brood) override {
    Random& random = run().random;
    const Group& elite = elite_beside(brood.group);
    const std::size_t top = top_of(elite, p_ * (1 - run().progress() / 2));
    each_mutant(
        brood, elite, [&] { return draw_linearly(random, elite.size(), top); },
        [&] { return draw_linearly(random, brood.group.size()); },
        [&] { return draw_linearly(random, elite.size()); },
        [](Donors& d) {
          put_in_order(d.guide, d.a);
          put_in_order(d.a, d.z);
          put_in_order(d.guide, d.a);
        },
        [](Point x, double F, const Donors& d) {
          return x + F * (d.guide->x - x) + F * (d.a->x - d.z->x);
        });
  }

 private:
  /// Orders two members by arithmetic, since the processor could not predict a branch.
  static void put_in_order(const Member*& first, const Member*& second) {
    const std::array both{first, second};
    const std::size_t better = second->fitness < first->fitness ? 1 : 0;
    first = both[better];
    second = both[1 - better];
  }

  double p_;
};

const Export<CurrentToElite> current_to_elite;
const Export<Ordered> ordered;

}  // namespace
}  // namespace deft
