#include <deft/plugin.hpp>

#include <algorithm>

#include "common/references.hpp"
#include "common/shares.hpp"
#include "papers/rhrmde/overridable.hpp"

namespace deft {
namespace {

class Elite final : public Mutation {
 public:
  static Description describe() {
    return {.name = "elite",
            .summary =
                "v = W a + F(b - c), with elite donors; W = (1 - t)^2 (worst - f)/(worst - "
                "best). It is drawn to the origin.",
            .reference = references::rhrmde,
            .min_population = 3,
            .parameters = {parameter::real("share", "0.1", {0, 1},
                                           "the elite is this share of the best, three at least"),
                           Overridable::parameter("W", {0, 1})}};
  }

  Elite(const Settings& settings, const Run& run)
      : run_(run), share_(settings.real("share")), W_(settings, "W") {}

  void mutate(const Brood& brood) override {
    const Group& group = brood.group;
    const Positions ranking = group.ranking();
    const std::size_t elite = share_of(group.size(), share_, 3);
    const Fitness& worst = group[ranking.back()].fitness;
    const double spread = gain(worst, group[ranking.front()].fitness);
    const double fading = (1 - run_.progress()) * (1 - run_.progress());
    brood.set_each([&](std::size_t k) {
      Distinct ranks(run_.random);
      const Point a = group[ranking[ranks.below(elite)]].x;
      const Point b = group[ranking[ranks.below(elite)]].x;
      const Point c = group[ranking[ranks.below(elite)]].x;
      const double lead = std::min(gain(worst, group[brood.targets[k]].fitness), spread);
      const double W =
          W_.value(spread > 0 ? fading * lead / spread : run_.random.uniform(), run_.random);
      return W * a + brood.controls[k].F * (b - c);
    });
  }

 private:
  const Run& run_;
  double share_;
  Overridable W_;
};

const Export<Elite> elite_part;

}  // namespace
}  // namespace deft
