#include "engine/population.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace deft {

Population::Population(std::size_t size, std::size_t dimension)
    : points_(size, dimension), group_(size), counting_(size) {
  std::iota(counting_.begin(), counting_.end(), 0);
  positions_ = counting_;
}

void Population::found(std::span<const Fitness> fitness) {
  for (std::size_t seat = 0; seat < fitness.size(); ++seat) {
    group_.add({Point(points_[seat]), fitness[seat], seat});
  }
}

void Population::admit(std::span<const Trial> trials) {
  vectorised([&] {
    for (const Trial& trial : trials) {
      if (!trial.accepted()) continue;
      const std::size_t seat = trial.replaces;
      if (seat >= positions_.size() || positions_[seat] == no_seat) {
        throw std::logic_error("the selection gave a trial a seat that is not in the population");
      }
      assign(points_[seat], trial.x);
      group_.replace(positions_[seat], {Point(points_[seat]), trial.fitness, seat});
    }
  });
}

void Population::shrink(std::size_t size) {
  if (size >= group_.size()) return;
  for (const std::size_t position : group_.ranking().subspan(size)) {
    positions_[group_[position].seat] = no_seat;
  }
  group_.shrink(size);
  for (std::size_t position = 0; position < size; ++position) {
    positions_[group_[position].seat] = position;
  }
}

}  // namespace deft
