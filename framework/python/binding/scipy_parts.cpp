#include "python/binding/scipy_parts.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <stdexcept>

namespace deft::python {

void BestFirst::update(const Group& group) {
  if (positions_.size() != group.size()) {
    positions_.resize(group.size());
    std::iota(positions_.begin(), positions_.end(), 0);
  }
  if (positions_.empty()) return;
  const auto better = [&](std::size_t a, std::size_t b) {
    return group[a].fitness < group[b].fitness;
  };
  std::iter_swap(positions_.begin(),
                 std::min_element(positions_.begin(), positions_.end(), better));
}

Array BestFirst::points(const Group& group, const Space& space) const {
  Array points(std::max<std::size_t>(positions_.size(), 1), space.variables().size());
  if (positions_.empty()) space.decode(space.bounds().lower(), points[0]);
  for (std::size_t row = 0; row < positions_.size(); ++row) {
    space.decode(group[positions_[row]].x, points[row]);
  }
  return points;
}

void CallableStrategy::serve(const Run& run) {
  immediate_ = run.immediate;
  live_ = LiveGroup(run.seats);
}

// Trial k is for row k. A new best member only swaps rows that have had their turn.
void CallableStrategy::propose(const Group& group, Positions /*targets*/, Trials& trials) {
  live_.follow(group);
  order_.update(group);
  const Rows points = trials.add(group, order_.positions());
  if (!immediate_) fill(0, points);
}

void CallableStrategy::make(std::size_t k, Rows point, std::span<Control> /*control*/) {
  order_.update(live_.group());
  fill(k, point);
}

void CallableStrategy::fill(std::size_t first_row, Rows points) {
  const Locked locked;
  nb::list rows;
  for (std::size_t k = 0; k < points.size(); ++k) rows.append(first_row + k);
  const Array population = order_.points(live_.group(), space_);
  const Array made =
      Array::matrix(call(function_, {rows.ptr(), population.ptr()}), space_.variables().size());
  if (made.rows() != points.size()) throw std::logic_error("expected a trial for each row");
  for (std::size_t k = 0; k < points.size(); ++k) space_.encode(made[k], points[k]);
}

void LampinenSelection::note(ConstRows violations, bool first_population) {
  constraints_ = violations.dimension();
  by_trial_.clear();
  for (std::size_t k = 0; k < violations.size(); ++k) {
    by_trial_.insert(by_trial_.end(), violations[k].begin(), violations[k].end());
  }
  if (first_population) by_seat_ = by_trial_;
}

void LampinenSelection::select(const Group& /*population*/, std::span<Trial> trials) {
  for (std::size_t k = 0; k < trials.size(); ++k) {
    const Member& target = *trials[k].target;
    const auto own = std::span(by_trial_).subspan(k * constraints_, constraints_);
    const auto held = std::span(by_seat_).subspan(target.seat * constraints_, constraints_);
    const bool wins = target.fitness.violation == 0
                          ? trials[k].fitness <= target.fitness
                          : std::equal(own.begin(), own.end(), held.begin(), std::less_equal());
    if (!wins) continue;
    trials[k].replaces = target.seat;
    std::copy(own.begin(), own.end(), held.begin());
  }
}

}  // namespace deft::python
