// The velocities of a particle swarm.
#pragma once

#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace deft {

class Velocities {
 public:
  /// Adds the parameters that this class reads.
  static std::vector<Parameter> parameters(const char* w_start, const char* w_end,
                                           std::vector<Parameter> others) {
    others.push_back(parameter::real("w_start", w_start, {0, 1}, "the inertia w at the start"));
    others.push_back(parameter::real("w_end", w_end, {0, 1}, "and when the budget is spent"));
    others.push_back(
        parameter::real("speed", "0.2", {0, 1}, "the greatest speed, as a share of the range"));
    return others;
  }

  Velocities(const Settings& settings, const Run& run)
      : run_(run),
        w_start_(settings.real("w_start")),
        w_end_(settings.real("w_end")),
        limit_(1, run.dimension),
        velocities_(run.seats, run.dimension) {
    if (settings.real("speed") == 0) {
      settings.warn_if_set({"c", "c1", "c2", "gap", "w_start", "w_end"},
                           "at a speed of 0 nothing moves");
    }
    assign(limit_[0],
           settings.real("speed") * (run.bounds.start_upper() - run.bounds.start_lower()));
    for (std::size_t seat = 0; seat < run.seats; ++seat) {
      for (std::size_t j = 0; j < run.dimension; ++j) {
        velocities_[seat][j] = limit_[0][j] * run.random.uniform(-1, 1);
      }
    }
  }

  /// v = w·v + pull, within the speed limit; then x = x + v.
  template <Formula Pull>
  void fly(std::size_t seat, std::span<double> x, Pull pull) {
    const Point v(velocities_[seat]);
    const auto wanted = std::lerp(w_start_, w_end_, run_.progress()) * v + pull;
    assign(velocities_[seat], Computed([=, limit = Point(limit_[0])](std::size_t j) {
             return std::min(limit[j], std::max(-limit[j], wanted[j]));
           }));
    assign(x, Point(x) + v);
  }

  /// Stops the particle in the coordinates in which x is outside the bounds.
  void stop_outside(std::size_t seat, Point x) {
    assign(velocities_[seat],
           Computed([=, v = Point(velocities_[seat]), lower = run_.bounds.lower(),
                     upper = run_.bounds.upper()](std::size_t j) {
             const double speed = v[j];
             return std::min(upper[j], std::max(lower[j], x[j])) == x[j] ? speed : 0;
           }));
  }

 private:
  const Run& run_;
  double w_start_;
  double w_end_;
  Matrix limit_;
  Matrix velocities_;
};

}  // namespace deft
