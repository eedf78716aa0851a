#include <deft/plugin.hpp>

#include <cmath>

#include "swarms/swarm.hpp"

namespace deft {
namespace {

class Gwo final : public Swarm<Gwo> {
 public:
  static Description describe() {
    return {
        .name = "gwo",
        .summary =
            "Grey wolves: x is the mean of y - A|C y - x| over the three best points y. It "
            "is drawn to the origin.",
        .reference = "Mirjalili, Mirjalili and Lewis, Advances in Engineering Software 69, 2014",
        .min_population = leaders};
  }

  explicit Gwo(const Run& run) : Swarm(run), sum_(1, run.dimension) {}

  void move(const Group& group, std::size_t /*position*/, std::span<double> place) {
    const double a = 2 * (1 - run().progress());
    const Point sum(sum_[0]);
    assign(sum_[0], Computed([](std::size_t) { return 0.0; }));
    for (const std::size_t leader : group.ranking().first(leaders)) {
      const Point u1 = uniforms(0);
      const Point u2 = uniforms(1);
      assign(sum_[0], Computed([=, x = Point(place), y = group[leader].x](std::size_t j) {
               return sum[j] + (y[j] - a * (2 * u1[j] - 1) * std::abs(2 * u2[j] * y[j] - x[j]));
             }));
    }
    assign(place, Computed([=](std::size_t j) { return sum[j] / leaders; }));
  }

 private:
  static constexpr std::size_t leaders = 3;

  Matrix sum_;
};

const Export<Gwo> gwo_part;

}  // namespace
}  // namespace deft
