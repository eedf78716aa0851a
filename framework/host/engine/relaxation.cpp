#include "host/engine/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace deft {
namespace {

constexpr double steps = 50;  // at each, parts that remember points have to start again
constexpr double exponent = 5;

double lowest_fifth(std::vector<double> violations) {
  std::erase(violations, failed.violation);
  std::sort(violations.begin(), violations.end());
  return violations.empty() ? 0 : violations[violations.size() / 5];
}

}  // namespace

void Relaxation::soften(std::span<Trial> trials, std::size_t first) {
  by_trial_.resize(first);
  for (const Trial& trial : trials) by_trial_.push_back(trial.fitness.violation);
  if (first_level_ < 0) level_ = first_level_ = lowest_fifth(by_trial_);
  for (Trial& trial : trials) {
    if (trial.fitness.violation <= level_) trial.fitness.violation = 0;
  }
}

Fitness Relaxation::receive(const Member& member) {
  if (!active()) return member.fitness;
  by_seat_[member.seat] = member.fitness.violation;
  return member.fitness.violation <= level_ ? Fitness{member.fitness.value} : member.fitness;
}

void Relaxation::follow(std::span<const Trial> trials, bool first_population) {
  if (first_population) by_seat_ = by_trial_;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (trials[k].accepted()) by_seat_[trials[k].replaces] = by_trial_[k];
  }
}

bool Relaxation::tighten(double progress, Population& population) {
  const double left = std::max(0.0, 1 - std::floor(steps * progress / share_) / steps);
  const double level = first_level_ * std::pow(left, exponent);
  if (level == 0) share_ = 0;
  if (level == level_) return false;
  level_ = level;
  for (const Member& member : population.group().members()) {
    const double violation = by_seat_[member.seat];
    if (violation > level_) population.rate(member.seat, {member.fitness.value, violation});
  }
  return true;
}

}  // namespace deft
