#include <deft/plugin.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "baselines/swarms/swarm.hpp"

namespace deft {
namespace {

class Gwo final : public Swarm<Gwo> {
 public:
  static Description describe() {
    return {
        .name = "gwo",
        .summary =
            "Grey wolves: x is the mean of y - A|C y - x| over three leaders y. It "
            "is drawn to the origin.",
        .reference = "Mirjalili, Mirjalili and Lewis, Advances in Engineering Software 69, 2014",
        .min_population = leaders};
  }

  explicit Gwo(const Run& run)
      : Swarm(run), leaders_(leaders, run.dimension), sum_(1, run.dimension) {}

  void move(const Group& group, std::size_t /*position*/, std::span<double> place) {
    if (std::exchange(tightenings_, run().tightenings) != run().tightenings) appoint(group);
    const Member& best = group[group.ranking().front()];
    if (best.fitness < standards_.front()) offer(best.x, best.fitness);
    const double a = 2 * (1 - run().progress());
    const Point sum(sum_[0]);
    assign(sum_[0], Computed([](std::size_t) { return 0.0; }));
    for (std::size_t leader = 0; leader < leaders; ++leader) {
      const Point u1 = uniforms(0);
      const Point u2 = uniforms(1);
      assign(sum_[0], Computed([=, x = Point(place), y = Point(leaders_[leader])](std::size_t j) {
               return sum[j] + (y[j] - a * (2 * u1[j] - 1) * std::abs(2 * u2[j] * y[j] - x[j]));
             }));
    }
    assign(place, Computed([=](std::size_t j) { return sum[j] / leaders; }));
  }

  void observe(const Outcome& outcome) override {
    for (const Trial& trial : outcome.own) offer(trial.x, trial.fitness);
  }

 private:
  static constexpr std::size_t leaders = 3;

  void appoint(const Group& group) {
    for (std::size_t leader = 0; leader < leaders; ++leader) {
      const Member& member = group[group.ranking()[leader]];
      assign(leaders_[leader], member.x);
      standards_[leader] = member.fitness;
    }
  }

  /// As in the authors' program, a leader that is beaten leaves, and does not step down a place.
  void offer(Point x, const Fitness& fitness) {
    const auto leader = static_cast<std::size_t>(
        std::lower_bound(standards_.begin(), standards_.end(), fitness) - standards_.begin());
    if (leader == leaders || standards_[leader] == fitness) return;
    assign(leaders_[leader], x);
    standards_[leader] = fitness;
  }

  Matrix leaders_;
  std::array<Fitness, leaders> standards_;  // the leaders' fitness, best first
  std::optional<std::size_t> tightenings_;  // Run::tightenings when the leaders were appointed
  Matrix sum_;
};

const Export<Gwo> gwo_part;

}  // namespace
}  // namespace deft
