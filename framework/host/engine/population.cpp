#include "host/engine/population.hpp"

#include <deft/filter.hpp>

#include <numeric>
#include <stdexcept>

namespace deft {

Population::Population(std::size_t size, std::size_t dimension)
    : points_(size, dimension), group_(size), counting_(size), positions_(size, no_seat) {
  std::iota(counting_.begin(), counting_.end(), 0);
}

void Population::add(std::span<Trial> evaluated) {
  std::size_t seat = 0;
  for (Trial& newcomer : evaluated) {
    while (positions_.at(seat) != no_seat) ++seat;
    if (newcomer.x.data() != points_[seat].data()) assign(points_[seat], newcomer.x);
    newcomer.replaces = seat;
    positions_[seat] = group_.size();
    group_.add({Point(points_[seat]), newcomer.fitness, seat});
  }
  seatings_ += evaluated.size();
  last_seat_ = seat;
}

void Population::replace(std::size_t seat, Point x, const Fitness& fitness) {
  assign(points_[seat], x);
  set_fitness(seat, fitness);
  ++seatings_;
  last_seat_ = seat;
}

void Population::admit(std::span<const Trial> trials) {
  vectorised([&] {
    const auto take_seat = [&](std::size_t k) {
      const std::size_t seat = trials[k].replaces;
      if (seat >= positions_.size() || positions_[seat] == no_seat) {
        throw std::logic_error("the selection gave a trial a seat that is not in the population");
      }
      replace(seat, trials[k].x, trials[k].fitness);
    };
    each_that(
        trials.size(), [=](std::size_t k) { return trials[k].accepted(); }, take_seat);
  });
}

void Population::set_fitness(std::size_t seat, const Fitness& fitness) {
  group_.replace(positions_[seat], {Point(points_[seat]), fitness, seat});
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
