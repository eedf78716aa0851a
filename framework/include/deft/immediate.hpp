// An ability that a strategy may have: to make each trial from the winners before it.
#pragma once

#include <deft/group.hpp>
#include <deft/points.hpp>
#include <deft/trials.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// While Run::immediate is set, `propose` adds the trials and may leave their points for `make`.
/// The group that it was given stays as it is until the generation has been observed.
class [[gnu::visibility("default")]] Immediate {
 public:
  virtual ~Immediate() = default;

  /// Fills the strategy's trial k, which is evaluated next: one point, and one Control.
  virtual void make(std::size_t k, Rows point, std::span<Control> control) = 0;

  /// Any strategy's trial has taken this seat. Its point is valid for the rest of the generation.
  virtual void see(const Member& winner) = 0;
};

/// A copy of a group, in which the winners take their seats at once.
class LiveGroup {
 public:
  explicit LiveGroup(std::size_t seats) : group_(seats), positions_(seats, no_seat) {}

  void follow(const Group& group) {
    for (const Member& member : group_.members()) positions_[member.seat] = no_seat;
    group_.clear();
    for (const Member& member : group.members()) {
      positions_[member.seat] = group_.size();
      group_.add(member);
    }
  }

  /// Puts the winner in its seat. A winner whose seat is not in the group is ignored.
  void seat(const Member& winner) {
    const std::size_t position = positions_.at(winner.seat);
    if (position != no_seat) group_.replace(position, winner);
  }

  const Group& group() const { return group_; }
  const Member& in_seat(std::size_t seat) const { return group_[positions_[seat]]; }

 private:
  Group group_;
  std::vector<std::size_t> positions_;  // by seat
};

}  // namespace deft
