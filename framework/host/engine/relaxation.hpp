// The epsilon level of Takahama and Sakai: for a while, small violations count as none.
#pragma once

#include <deft/trials.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "host/engine/population.hpp"

namespace deft {

/// Parts see the lenient fitness, so it works under any of them. This keeps the true violations.
class Relaxation {
 public:
  /// The level starts at the violation that a fifth of the first population stays within, and has
  /// fallen to 0 when this share of the budget is spent.
  explicit Relaxation(double share) : share_(share) {}

  bool active() const { return share_ > 0; }
  double violation_of(const Member& member) const {
    return active() ? by_seat_[member.seat] : member.fitness.violation;
  }

  /// Call before the selection sees the trials, which are the generation's from `first` on.
  void soften(std::span<Trial> trials, std::size_t first);
  /// For a member that comes from elsewhere. Returns its lenient fitness.
  Fitness receive(const Member& member);
  /// Call once the trials have taken their seats; a first population takes them in order.
  void follow(std::span<const Trial> trials, bool first_population);
  /// Lowers the level. Returns whether it did, and so rated the members again.
  bool tighten(double progress, Population& population);

 private:
  double share_;
  double first_level_ = -1;
  double level_ = 0;
  std::vector<double> by_trial_;
  std::vector<double> by_seat_;
};

}  // namespace deft
