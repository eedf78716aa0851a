#include <deft/plugin.hpp>

#include "common/references.hpp"
#include "common/sampling.hpp"
#include "common/shares.hpp"

namespace deft {
namespace {

class RankNormal final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "rank-normal",
            .summary = "F is normal around the base's rank/N, CR around the target's (IDE).",
            .reference = references::ide,
            .parameters = {parameter::choice("outside", {"mean", "redraw"},
                                             "what replaces a value outside [0, 1]")}};
  }

  RankNormal(const Settings& settings, const Run& run)
      : random_(run.random), redraws_(settings.is("outside", "redraw")) {}

  void sample(const Brood& brood) override {
    const auto ranks = brood.group.ranks();
    for (std::size_t k = 0; k < brood.size(); ++k) {
      brood.controls[k] = {draw(standing(ranks[brood.bases[k]], ranks.size())),
                           draw(standing(ranks[brood.targets[k]], ranks.size()))};
    }
  }

 private:
  double draw(double mean) {
    for (;;) {
      const double value = random_.normal(mean, control_spread);
      if (0 <= value && value <= 1) return value;
      if (!redraws_) return mean;
    }
  }

  Random& random_;
  bool redraws_;
};

const Export<RankNormal> rank_normal_part;

}  // namespace
}  // namespace deft
