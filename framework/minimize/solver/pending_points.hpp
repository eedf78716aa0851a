// When a planner is asked for points, and when it learns their results.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>

#include "minimize/solver/planner.hpp"

namespace deft {

/// It numbers the points from 1. In lockstep they come in rounds, filled up to a multiple of the
/// width, and the planner learns a whole round in order, so timing changes nothing. Otherwise it
/// learns each result at once, and as many points as the width are always open.
class PendingPoints {
 public:
  /// The planner must outlive it.
  PendingPoints(Planner& planner, std::size_t width, bool in_lockstep);

  /// The number of an open point that has not been handed out yet.
  std::optional<std::size_t> hand_out();
  /// Null unless a point of this number awaits its result.
  const Coordinates* open_point(std::size_t number) const;
  void finish(std::size_t number, Evaluation evaluation);
  bool done() const { return open_ == 0; }

 private:
  struct Slot {
    Coordinates x;
    std::optional<Evaluation> result{};
  };

  std::size_t next_number() const { return first_ + slots_.size(); }
  bool add(std::optional<Coordinates> x);
  void refill();

  Planner& planner_;
  std::size_t width_;
  bool in_lockstep_;
  std::deque<Slot> slots_;
  std::size_t first_ = 1;  // the number of the first slot
  std::size_t handed_out_ = 0;
  std::size_t open_ = 0;
};

}  // namespace deft
