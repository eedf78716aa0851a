#include <deft/plugin.hpp>

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "common/binomial.hpp"
#include "common/distance.hpp"
#include "common/references.hpp"
#include "common/shares.hpp"
#include "papers/mcde/eigenbasis.hpp"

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
                                "the axes are those of this share of the group, two at least"),
                parameter::choice("members", {"best", "nearest"},
                                  "that share: the best members, or those nearest to the best")}};
  }

  EigenCrossover(const Settings& settings, const Run& run)
      : run_(run),
        probability_(settings.real("probability")),
        share_(settings.real("share")),
        nearest_(settings.is("members", "nearest")),
        distances_(nearest_ ? run.seats : 0),
        by_distance_(distances_.size()),
        basis_(run.seats, run.dimension),
        steps_(run.seats, run.dimension),
        zero_(1, run.dimension) {
    if (probability_ == 0) settings.warn_if_set({"share", "members"}, "the probability is 0");
    if (share_ == 1) settings.warn_if_set({"members"}, "the share is the whole group");
  }

  // R·bin(Rᵀv, Rᵀx) is x + R·bin(Rᵀ(v − x), 0), which saves a rotation and keeps small steps exact.
  void cross(const Brood& brood) override {
    if (!rotates_) begin_generation(brood.group);
    if (!*rotates_) return cross_binomially(run_, brood.points, brood.controls, targets_of(brood));
    const Rows steps = steps_.rows().slice(0, brood.size());
    brood.set_each([&](std::size_t k) { return Point(brood.points[k]) - brood.target(k); });
    basis_.to_axes(brood.points, steps);
    cross_binomially(run_, steps, brood.controls, [&](std::size_t) { return Point(zero_[0]); });
    basis_.from_axes(steps, brood.points);
    brood.set_each([&](std::size_t k) { return brood.target(k) + Point(brood.points[k]); });
  }

  void observe(const Outcome& /*outcome*/) override { rotates_.reset(); }

 private:
  /// The choice and the axes hold for a generation, even if its trials come one at a time.
  void begin_generation(const Group& group) {
    rotates_ = run_.random.uniform() < probability_;
    if (!*rotates_) return;
    const Positions members = nearest_ ? by_distance_to_best(group) : group.ranking();
    basis_.learn(group, members.first(share_of(group.size(), share_, 2)));
  }

  Positions by_distance_to_best(const Group& group) {
    const Point best = group[group.ranking().front()].x;
    for (std::size_t i = 0; i < group.size(); ++i) {
      distances_[i] = squared_distance(group[i].x, best, zero_[0].size());
    }
    const auto order = std::span(by_distance_).first(group.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return distances_[a] == distances_[b] ? a < b : distances_[a] < distances_[b];
    });
    return order;
  }

  const Run& run_;
  double probability_;
  double share_;
  bool nearest_;
  std::vector<double> distances_;
  std::vector<std::size_t> by_distance_;
  std::optional<bool> rotates_;
  Eigenbasis basis_;
  Matrix steps_;
  Matrix zero_;
};

const Export<EigenCrossover> eigen_crossover_part;

}  // namespace
}  // namespace deft
