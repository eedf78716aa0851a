#include <deft/immediate.hpp>
#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

#include "common/references.hpp"

namespace deft {
namespace {

class MultiCross final : public Strategy, public Immediate {
 public:
  static Description describe() {
    return {.name = "multi-cross",
            .summary = "A particle p for each target x: v = w v + c(best - x - p), then p = p + v.",
            .reference = references::hdemco,
            .parameters = {
                parameter::real("w_start", "0.9", {-1, 1}, "the inertia w at the start"),
                parameter::real("w_end", "0.4", {-1, 1}, "the inertia when the budget is spent"),
                parameter::real("c", "1", {0, 4}, "the learning factor; below 2(w + 1)"),
                parameter::real("speed", "0.2", {0, 1},
                                "the greatest speed at the start, as a share of the range"),
                parameter::flag("evaluate_start", false,
                                "the particles' first trials are their starting points")}};
  }

  MultiCross(const Settings& settings, const Run& run)
      : run_(run),
        w_start_(settings.real("w_start")),
        w_end_(settings.real("w_end")),
        c_(settings.real("c")),
        evaluates_start_(settings.flag("evaluate_start")),
        particles_(run.seats, run.dimension),
        velocities_(run.seats, run.dimension),
        live_(run.immediate ? run.seats : 0),
        leader_(1, run.dimension) {
    waiting_.reserve(run.seats);
    check_stability(settings);
    scatter(settings.real("speed"));
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const Rows points = trials.add(group, targets);
    w_ = std::lerp(w_start_, w_end_, run_.progress());
    if (run_.immediate) {
      waiting_.clear();
      for (const std::size_t target : targets) waiting_.push_back(group[target].seat);
      live_.follow(group);
      lead(run_.best_point, run_.best);
      return;
    }
    vectorised([&, best = run_.best_point] {
      for (std::size_t k = 0; k < targets.size(); ++k) fly(group[targets[k]], best, points[k]);
    });
  }

  // In the paper's order, particle k follows the bottom layer's trial k, and knows of no later one.
  // Here the bottom layer's trials have all been evaluated, so the leader takes up their results
  // one by one.
  void make(std::size_t k, Rows point, std::span<Control> /*control*/) override {
    const bool last_particle_was_best = k > 0 && run_.best < best_before_;
    if (last_particle_was_best) lead(run_.best_point, run_.best);
    best_before_ = run_.best;
    const Member& target = live_.in_seat(waiting_[k]);
    if (target.fitness < leader_fitness_) lead(target.x, target.fitness);
    vectorised([&] { fly(target, Point(leader_[0]), point[0]); });
  }

  void see(const Member& winner) override { live_.seat(winner); }

 private:
  void fly(const Member& target, Point best, std::span<double> trial) {
    const Point v(velocities_[target.seat]);
    const Point p(particles_[target.seat]);
    if (evaluates_start_ && run_.generation == 1) return assign(trial, p);
    assign(velocities_[target.seat], w_ * v + c_ * (best - target.x - p));
    assign(particles_[target.seat],
           Computed([=, lower = run_.bounds.lower(), upper = run_.bounds.upper()](std::size_t j) {
             return std::min(upper[j], std::max(lower[j], p[j] + v[j]));
           }));
    assign(trial, p);
  }

  void lead(Point x, const Fitness& fitness) {
    assign(leader_[0], x);
    leader_fitness_ = fitness;
  }

  /// Equation 34 of the paper. It is linear in w, so it holds throughout if it holds at both ends.
  void check_stability(const Settings& settings) const {
    for (const char* end : {"w_start", "w_end"}) {
      const double w = settings.real(end);
      if (std::abs(w) >= 1) {
        settings.refuse(end, "the particles are stable only if -1 < w < 1 (equation 34)");
      }
      if (c_ <= 0 || c_ >= 2 * (w + 1)) {
        settings.refuse("c", "the particles are stable only if 0 < c < 2(" + std::string(end) +
                                 " + 1) (equation 34)");
      }
    }
  }

  void scatter(double speed) {
    const Bounds& bounds = run_.bounds;
    for (std::size_t seat = 0; seat < run_.seats; ++seat) {
      for (std::size_t j = 0; j < run_.dimension; ++j) {
        const double range = bounds.start_upper()[j] - bounds.start_lower()[j];
        particles_[seat][j] = bounds.across(j, run_.random.uniform());
        velocities_[seat][j] = range * run_.random.uniform(-speed, speed);
      }
    }
  }

  const Run& run_;
  double w_start_;
  double w_end_;
  double c_;
  bool evaluates_start_;
  Matrix particles_;
  Matrix velocities_;
  double w_ = 0;

  // With immediate updating:
  LiveGroup live_;
  std::vector<std::size_t> waiting_;  // the targets' seats
  Matrix leader_;
  Fitness leader_fitness_;
  Fitness best_before_;
};

const Export<MultiCross> multi_cross_part;

}  // namespace
}  // namespace deft
