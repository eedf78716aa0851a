#include <deft/plugin.hpp>

#include <algorithm>
#include <utility>
#include <vector>

#include "common/imposed.hpp"

namespace deft {
namespace {

class BeeColony final : public Strategy {
 public:
  static Description describe() {
    return {.name = "abc",
            .summary =
                "Bees change one coordinate by up to its distance from another member: first of "
                "every member, then mostly of good ones. One that keeps failing is given up.",
            .reference = "Karaboga and Basturk, Journal of Global Optimization 39, 2007",
            .min_population = 2,
            .parameters = {parameter::integer("limit", "N*D", {1, 1e15},
                                              "the failures in a row that a member is allowed")}};
  }

  BeeColony(const Settings& settings, const Run& run)
      : run_(run), limit_(settings.count("limit")), failures_(run.seats), scouts_(run.seats) {
    visited_.reserve(run.seats);
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    if (std::exchange(onlookers_next_, !onlookers_next_)) {
      return forage(group, attracting(group, targets), trials);
    }
    const std::size_t tired =
        *std::max_element(targets.begin(), targets.end(), [&](std::size_t a, std::size_t b) {
          return failures_[group[a].seat] < failures_[group[b].seat];
        });
    if (failures_[group[tired].seat] <= limit_) return forage(group, targets, trials);
    place_anywhere(scouts_.add(group, {&tired, 1}, trials)[0], run_);
    failures_[group[tired].seat] = 0;
    visited_.assign(targets.begin(), targets.end());
    std::erase(visited_, tired);
    forage(group, visited_, trials);
  }

  void observe(const Outcome& outcome) override {
    for (const Trial& trial : outcome.own) ++failures_[trial.target->seat];
    for (const Trial& trial : outcome.all) {
      if (trial.accepted() && trial.improved()) failures_[trial.replaces] = 0;
    }
  }

 private:
  void forage(const Group& group, Positions sources, Trials& trials) const {
    const Rows points = trials.add(group, sources);
    Random& random = run_.random;
    for (std::size_t k = 0; k < sources.size(); ++k) {
      const Point x = group[sources[k]].x;
      const Point other = group[Distinct(random, sources[k]).below(group.size())].x;
      const std::size_t j = random.below(run_.dimension);
      const double moved = x[j] + random.uniform(-1, 1) * (x[j] - other[j]);
      assign(points[k], x);
      points[k][j] = std::clamp(moved, run_.bounds.lower()[j], run_.bounds.upper()[j]);
    }
  }

  /// The onlookers go round the targets, and each stops with a chance from 0.1 to 1.
  Positions attracting(const Group& group, Positions targets) {
    const Fitness& best = group[group.ranking().front()].fitness;
    const auto nectar = [&](const Fitness& fitness) {
      if (fitness.violation > 0) return 1 / (1 + fitness.violation);
      const double f = fitness.value + run_.bias;
      return f < 0 ? 1 - f : 1 / (1 + f);
    };
    visited_.clear();
    for (std::size_t k = 0; visited_.size() < targets.size(); k = (k + 1) % targets.size()) {
      const Fitness& fitness = group[targets[k]].fitness;
      const bool comparable = fitness != failed && (fitness.violation > 0) == (best.violation > 0);
      const double chance = 0.1 + (comparable ? 0.9 * nectar(fitness) / nectar(best) : 0);
      if (run_.random.uniform() < chance) visited_.push_back(targets[k]);
    }
    return visited_;
  }

  const Run& run_;
  std::size_t limit_;
  std::vector<std::size_t> failures_;  // by seat
  Imposed scouts_;
  std::vector<std::size_t> visited_;
  bool onlookers_next_ = false;
};

const Export<BeeColony> bee_colony_part;

}  // namespace
}  // namespace deft
