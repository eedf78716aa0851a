#include <deft/plugin.hpp>

#include "common/ranked_draw.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class RankRand final : public Mutation {
 public:
  static Description describe() {
    return {"rank-rand/1", "v = a + F(b - c); the better a member ranks, the likelier it is a or b",
            references::rank_jde, 4};
  }

  explicit RankRand(const Run& run) : random_(run.random) {}

  void mutate(const Brood& brood) override {
    const Group& group = brood.group;
    const Positions ranking = group.ranking();
    const auto by_rank = [&] { return ranking[draw_linearly(random_, group.size() - 1)]; };
    const auto any = [&] { return random_.below(group.size()); };
    brood.set_each([&](std::size_t k) {
      const std::size_t x = brood.targets[k];
      const std::size_t a = draw_other(by_rank, x);
      const std::size_t b = draw_other(by_rank, x, a);
      const std::size_t c = draw_other(any, x, a, b);
      return group[a].x + brood.controls[k].F * (group[b].x - group[c].x);
    });
  }

 private:
  Random& random_;
};

const Export<RankRand> rank_rand_part;

}  // namespace
}  // namespace deft
