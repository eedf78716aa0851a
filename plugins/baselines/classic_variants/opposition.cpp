#include <deft/plugin.hpp>

#include <algorithm>

#include "common/references.hpp"
#include "common/switching_rule.hpp"

namespace deft {
namespace {

class Opposite final : public Strategy {
 public:
  static Description describe() {
    return {"opposite",
            "Mirrors each target in the group's own box, or at first in the bounds. The best of "
            "members and mirror images survive.",
            references::ode};
  }

  explicit Opposite(const Run& run) : run_(run), box_(2, run.dimension) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const bool is_first = run_.generation == 1;
    if (!is_first) enclose(group);
    const Point least = is_first ? run_.bounds.start_lower() : Point(box_[0]);
    const Point most = is_first ? run_.bounds.start_upper() : Point(box_[1]);
    const std::size_t first = trials.size();
    const Rows points = trials.add(group, targets);
    for (std::size_t k = 0; k < targets.size(); ++k) {
      const auto image = least + (most - group[targets[k]].x);
      // Rounding may carry a coordinate past the far end.
      assign(points[k],
             Computed([=](std::size_t j) { return image[j] < most[j] ? image[j] : most[j]; }));
    }
    trials.pool(first);
  }

 private:
  void enclose(const Group& group) {
    double* least = box_[0].data();
    double* most = box_[1].data();
    for (const std::size_t row : {0U, 1U}) assign(box_[row], group[0].x);
    for (const Member& member : group.members()) {
      each_coordinate(run_.dimension, [=, x = member.x](std::size_t j) {
        least[j] = x[j] < least[j] ? x[j] : least[j];
        most[j] = x[j] > most[j] ? x[j] : most[j];
      });
    }
  }

  const Run& run_;
  Matrix box_;
};

class Jumping final : public SwitchingRule {
 public:
  static Description describe() {
    return {
        .name = "jumping",
        .summary =
            "The first child rules. Another has the first generation, and sometimes follows one of "
            "its.",
        .reference = references::ode,
        .parameters = {parameter::real("rate", "0.3", {0, 1}, "the chance that another follows")}};
  }

  Jumping(const Settings& settings, const Run& run) : run_(run), rate_(settings.real("rate")) {}

  std::size_t choose(std::size_t last, std::size_t children, const Group& /*group*/) override {
    if (last > 0 || children == 1) return 0;
    const bool jumps = run_.generation == 1 || run_.random.uniform() < rate_;
    return jumps ? 1 + run_.random.below(children - 1) : 0;
  }

 private:
  const Run& run_;
  double rate_;
};

const Export<Opposite> opposite;
const Export<Jumping> jumping;

}  // namespace
}  // namespace deft
