#include <deft/plugin.hpp>

#include <cmath>
#include <vector>

#include "baselines/swarms/swarm.hpp"
#include "baselines/swarms/velocities.hpp"

namespace deft {
namespace {

// The constants are those of the authors' program, which differ from their paper's.
class Clpso final : public Swarm<Clpso> {
 public:
  static Description describe() {
    return {
        .name = "clpso",
        .summary = "Particles that follow, in each coordinate, the best point of some particle.",
        .reference = "Liang, Qin, Suganthan and Baskar, IEEE TEVC 10(3), 2006",
        .min_population = 2,
        .parameters = Velocities::parameters(
            "0.9", "0.2",
            {parameter::real("c", "1.49445", {0, 4}, "the pull of the exemplar"),
             parameter::integer("gap", "5", {1, 1e9},
                                "a particle chooses new exemplars after this many failures")})};
  }

  Clpso(const Settings& settings, const Run& run)
      : Swarm(run),
        c_(settings.real("c")),
        gap_(settings.count("gap")),
        velocities_(settings, run),
        failures_(run.seats, gap_),
        exemplars_(run.seats * run.dimension),
        guide_(1, run.dimension) {}

  // A particle outside the box is not evaluated, and flies on until it has come back.
  void move(const Group& group, std::size_t position, std::span<double> place) {
    const std::size_t seat = group[position].seat;
    const auto exemplars = std::span(exemplars_).subspan(seat * place.size(), place.size());
    if (failures_[seat] >= gap_) {
      choose(group, position, exemplars);
      failures_[seat] = 0;
    }
    for (std::size_t j = 0; j < place.size(); ++j) {
      guide_[0][j] = group[exemplars[j] < group.size() ? exemplars[j] : position].x[j];
    }
    const auto pull = c_ * (Point(guide_[0]) - Point(place));
    for (int flight = 0; flight < most_flights; ++flight) {
      const Point u = uniforms(0);
      velocities_.fly(seat, place, Computed([=](std::size_t j) { return u[j] * pull[j]; }));
      if (run().bounds.contain({place.data(), 1, place.size()})) return;
    }
  }

  void observe(const Outcome& outcome) override {
    for (const Trial& trial : outcome.own) {
      if (!trial.improved()) ++failures_[trial.target->seat];
    }
  }

 private:
  static constexpr int most_flights = 50;

  /// Each coordinate follows the better of two particles, with a chance that grows from
  /// 0 for the first seat to 0.5 for the last. One coordinate always does.
  void choose(const Group& group, std::size_t position, std::span<std::size_t> exemplars) const {
    Random& random = run().random;
    const double standing =
        static_cast<double>(group[position].seat) / static_cast<double>(run().seats - 1);
    const double chance = 0.5 * std::expm1(5 * standing) / std::expm1(5);
    const auto tournament = [&] {
      const std::size_t a = random.below(group.size());
      const std::size_t b = random.below(group.size());
      return group[a].fitness < group[b].fitness ? a : b;
    };
    bool any = false;
    for (std::size_t& exemplar : exemplars) {
      exemplar = random.uniform() < chance ? tournament() : position;
      any = any || exemplar != position;
    }
    if (!any) exemplars[random.below(exemplars.size())] = tournament();
  }

  double c_;
  std::size_t gap_;
  Velocities velocities_;
  std::vector<std::size_t> failures_;
  std::vector<std::size_t> exemplars_;  // positions, for each seat and coordinate
  Matrix guide_;
};

const Export<Clpso> clpso_part;

}  // namespace
}  // namespace deft
