#include <deft/plugin.hpp>

#include "common/binomial.hpp"
#include "common/references.hpp"
#include "common/shares.hpp"
#include "mcde/eigenbasis.hpp"

namespace deft {
namespace {

class EigenCrossover final : public Crossover {
 public:
  static Description describe() {
    return {.name = "eigen",
            .summary = "Binomial crossover along the principal axes of the group.",
            .reference = references::mcde,
            .min_population = 2,
            .parameters = {
                parameter::real("probability", "1", {0, 1},
                                "of using the axes in a generation; otherwise it is binomial"),
                parameter::real("share", "1", {0, 1},
                                "the axes are those of this share of the best, two at least")}};
  }

  EigenCrossover(const Settings& settings, const Run& run)
      : random_(run.random),
        probability_(settings.real("probability")),
        share_(settings.real("share")),
        basis_(run.seats, run.dimension),
        steps_(run.seats, run.dimension),
        zero_(1, run.dimension) {}

  // R·bin(Rᵀv, Rᵀx) is x + R·bin(Rᵀ(v − x), 0), which saves a rotation and keeps small steps exact.
  void cross(const Brood& brood) override {
    if (random_.uniform() >= probability_) return cross_binomially(random_, brood);
    const Group& group = brood.group;
    basis_.learn(group, group.ranking().first(share_of(group.size(), share_, 2)));
    const Rows steps = steps_.rows().slice(0, brood.size());
    brood.set_each([&](std::size_t k) { return Point(brood.points[k]) - brood.target(k); });
    basis_.to_axes(brood.points, steps);
    cross_binomially(random_, steps, brood.controls, [&](std::size_t) { return Point(zero_[0]); });
    basis_.from_axes(steps, brood.points);
    brood.set_each([&](std::size_t k) { return brood.target(k) + Point(brood.points[k]); });
  }

 private:
  Random& random_;
  double probability_;
  double share_;
  Eigenbasis basis_;
  Matrix steps_;
  Matrix zero_;
};

const Export<EigenCrossover> eigen_crossover_part;

}  // namespace
}  // namespace deft
