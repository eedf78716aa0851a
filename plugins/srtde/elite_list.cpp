#include "srtde/elite_list.hpp"

#include <utility>

#include "common/displace.hpp"

namespace deft {

EliteList::EliteList(const Run& run)
    : run_(run),
      points_(run.seats, run.dimension),
      elite_(run.seats),
      tightenings_(run.tightenings) {
  newcomers_.reserve(run.seats);
}

Member EliteList::stored(std::size_t row, Point x, const Fitness& fitness) {
  assign(points_[row], x);
  return {Point(points_[row]), fitness, row};
}

void EliteList::catch_up() {
  if (std::exchange(tightenings_, run_.tightenings) != run_.tightenings) elite_.clear();
  elite_.shrink(run_.population);
}

const Group& EliteList::beside(const Group& group) {
  catch_up();
  if (elite_.size() >= group.size()) return elite_;
  elite_.clear();
  for (const std::size_t position : group.ranking()) {
    elite_.add(stored(elite_.size(), group[position].x, group[position].fitness));
  }
  return elite_;
}

void EliteList::observe(const Outcome& outcome) {
  catch_up();
  const std::span<const Trial> trials = outcome.all;
  std::size_t k = 0;
  for (; k < trials.size() && elite_.size() < run_.population; ++k) {
    if (trials[k].accepted()) elite_.add(stored(elite_.size(), trials[k].x, trials[k].fitness));
  }
  if (k == trials.size()) return;
  const Positions ranking = elite_.ranking();
  const Fitness worst = elite_[ranking.back()].fitness;
  newcomers_.clear();
  each_that(
      trials.size() - k,
      [&](std::size_t i) { return trials[k + i].accepted() && trials[k + i].fitness < worst; },
      [&](std::size_t i) { newcomers_.push_back(&trials[k + i]); });
  sort_trials(std::span(newcomers_));
  displace(
      std::span(newcomers_), ranking,
      [&](std::size_t position) { return elite_[position].fitness; },
      [&](const Trial& trial, std::size_t position) {
        elite_.replace(position, stored(elite_[position].seat, trial.x, trial.fitness));
      });
}

}  // namespace deft
