#include "baselines/srtde/elite_list.hpp"

#include <utility>

#include "common/displace.hpp"

namespace deft {

EliteList::EliteList(const Run& run)
    : run_(run),
      points_(run.seats, run.dimension),
      elite_(run.seats),
      tightenings_(run.tightenings),
      newcomers_(run.seats) {}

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
  const auto is_newcomer = [later = trials.subspan(k), worst](std::size_t i) {
    return std::min(later[i].accepted(), later[i].fitness < worst);  // with no branch
  };
  vectorised([&] {
    each_that(trials.size() - k, is_newcomer, [&](std::size_t i) {
      newcomers_.add({trials[k + i].x, trials[k + i].fitness});
    });
  });
  const Positions best_first = newcomers_.ranking();
  vectorised([&] {
    displace(
        best_first.size(), [&](std::size_t i) { return newcomers_[best_first[i]].fitness; },
        ranking, [&](std::size_t position) { return elite_[position].fitness; },
        [&](std::size_t i, std::size_t position) {
          const Member& newcomer = newcomers_[best_first[i]];
          elite_.replace(position, stored(elite_[position].seat, newcomer.x, newcomer.fitness));
        });
  });
}

}  // namespace deft
