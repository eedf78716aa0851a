#include <deft/plugin.hpp>

#include <cmath>
#include <numbers>

#include "baselines/swarms/swarm.hpp"

namespace deft {
namespace {

class Woa final : public Swarm<Woa> {
 public:
  static Description describe() {
    return {.name = "woa",
            .summary =
                "Whales: x spirals round the best point, or becomes y - A|C y - x|, where y is "
                "the best point or another whale. It is drawn to the origin.",
            .reference = "Mirjalili and Lewis, Advances in Engineering Software 95, 2016"};
  }

  using Swarm::Swarm;

  void move(const Group& group, std::size_t /*position*/, std::span<double> place) {
    Random& random = run().random;
    const double t = run().progress();
    const Point x(place);
    const Point best = group[group.ranking().front()].x;
    if (random.uniform() < 0.5) {
      const double l = random.uniform(-1 - t, 1);
      const double turn = std::exp(l) * std::cos(2 * std::numbers::pi * l);
      return assign(place, Computed([=](std::size_t j) {
                      return best[j] + turn * std::abs(best[j] - x[j]);
                    }));
    }
    const double A = 2 * (1 - t) * random.uniform(-1, 1);
    const double C = random.uniform(0, 2);
    for (std::size_t j = 0; j < place.size(); ++j) {
      const double y = std::abs(A) < 1 ? best[j] : place_of(group[random.below(group.size())])[j];
      place[j] = y - A * std::abs(C * y - x[j]);
    }
  }
};

const Export<Woa> woa_part;

}  // namespace
}  // namespace deft
