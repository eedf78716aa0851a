// The individuals of a run.
#pragma once

#include <deft/census.hpp>
#include <deft/group.hpp>
#include <deft/points.hpp>
#include <deft/trials.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// An individual's point stays in the row of its seat, so shrinking moves no coordinates.
class Population {
 public:
  Population(std::size_t size, std::size_t dimension);

  /// Where the first points go.
  Rows seats() { return points_.rows(); }
  /// Makes members of the points, in the first seats that are empty, and notes those in them.
  void add(std::span<Trial> evaluated);
  /// Seats the trials that the selection accepted.
  void admit(std::span<const Trial> trials);
  /// Gives a member another fitness.
  void set_fitness(std::size_t seat, const Fitness& fitness);
  /// Gives a member another point and fitness.
  void replace(std::size_t seat, Point x, const Fitness& fitness);
  void shrink(std::size_t size);
  /// Sets Census::seatings and Census::last_seat.
  void report_seatings(Census& census) const {
    census.seatings = seatings_;
    census.last_seat = last_seat_;
  }

  bool has(std::size_t seat) const {
    return seat < positions_.size() && positions_[seat] != no_seat;
  }
  /// Whether the trial beats the individual that it was made for. A strategy may show the selection
  /// a failed stand-in for its target, to force the trial in.
  bool is_improved_by(const Trial& trial) const {
    const Member& target = *trial.target;
    const bool may_stand_in = !(target.fitness < failed) && has(target.seat);
    return trial.fitness < (may_stand_in ? group_[positions_[target.seat]] : target).fitness;
  }
  const Group& group() const { return group_; }
  Positions everyone() const { return Positions(counting_).first(group_.size()); }

 private:
  Matrix points_;
  Group group_;
  std::vector<std::size_t> counting_;   // 0, 1, 2, …
  std::vector<std::size_t> positions_;  // in the group, by seat
  std::size_t seatings_ = 0;
  std::size_t last_seat_ = 0;
};

}  // namespace deft
