#include <deft/plugin.hpp>

#include "baselines/swarms/swarm.hpp"
#include "baselines/swarms/velocities.hpp"

namespace deft {
namespace {

class Pso final : public Swarm<Pso> {
 public:
  static Description describe() {
    return {.name = "pso",
            .summary = "Particles: v = w v + c1 U(own best - x) + c2 U(best - x), then x = x + v.",
            .reference = "Shi and Eberhart, IEEE CEC 1998",
            .parameters = Velocities::parameters(
                "0.7298", "0.7298",
                {parameter::real("c1", "1.49618", {0, 4}, "the pull of a particle's own best"),
                 parameter::real("c2", "1.49618", {0, 4}, "the pull of the swarm's best")})};
  }

  Pso(const Settings& settings, const Run& run)
      : Swarm(run),
        c1_(settings.real("c1")),
        c2_(settings.real("c2")),
        velocities_(settings, run) {}

  void move(const Group& group, std::size_t position, std::span<double> place) {
    const Member& own = group[position];
    const Point x(place);
    const auto to_own = c1_ * (own.x - x);
    const auto to_best = c2_ * (group[group.ranking().front()].x - x);
    const Point u1 = uniforms(0);
    const Point u2 = uniforms(1);
    velocities_.fly(own.seat, place, Computed([=](std::size_t j) {
                      return u1[j] * to_own[j] + u2[j] * to_best[j];
                    }));
    velocities_.stop_outside(own.seat, x);
  }

 private:
  double c1_;
  double c2_;
  Velocities velocities_;
};

const Export<Pso> pso_part;

}  // namespace
}  // namespace deft
