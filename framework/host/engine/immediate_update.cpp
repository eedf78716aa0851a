#include "host/engine/immediate_update.hpp"

#include <algorithm>
#include <utility>

namespace deft {

ImmediateUpdate::ImmediateUpdate(std::size_t seats, std::size_t strategies) : live_(seats) {
  makers_.reserve(strategies);
  targets_.reserve(seats * strategies);
}

void ImmediateUpdate::begin(const Group& population) {
  makers_.clear();
  live_.follow(population);
}

void ImmediateUpdate::add_strategy(Strategy& strategy, std::size_t first, std::size_t count) {
  auto* maker = count > 0 ? dynamic_cast<Immediate*>(&strategy) : nullptr;
  if (maker != nullptr) makers_.push_back({maker, first, first + count});
}

std::size_t ImmediateUpdate::make(std::size_t k, Rows points, std::span<Control> controls) {
  std::size_t end = points.size();
  for (const Maker& maker : makers_) {
    if (maker.first > k) end = std::min(end, maker.first);
    if (k < maker.first || k >= maker.end) continue;
    maker.strategy->make(k - maker.first, points.slice(k, 1), controls.subspan(k, 1));
    return 1;
  }
  return end - k;
}

void ImmediateUpdate::select(Selection& selection, std::span<Trial> trials) {
  targets_.clear();
  for (Trial& trial : trials) {
    targets_.push_back(std::exchange(trial.target, &live_.in_seat(trial.target->seat)));
  }
  selection.select(live_.group(), trials);
  for (std::size_t k = 0; k < trials.size(); ++k) {
    trials[k].target = targets_[k];
    if (!trials[k].accepted()) continue;
    const Member winner{trials[k].x, trials[k].fitness, trials[k].replaces};
    live_.seat(winner);
    for (const Maker& maker : makers_) maker.strategy->see(winner);
  }
}

}  // namespace deft
