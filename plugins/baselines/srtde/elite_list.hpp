// L-SRTDE's second list: the best points that the population has held, as many as it has members.
#pragma once

#include <deft/plugin.hpp>

namespace deft {

/// Each mutation has its own list. All lists are fed by the whole generation, so they agree.
class EliteList {
 public:
  explicit EliteList(const Run& run);

  /// Returns the elite list. It starts as a copy of the group, and is never smaller than that.
  const Group& beside(const Group& group);
  void observe(const Outcome& outcome);

 private:
  Member stored(std::size_t row, Point x, const Fitness& fitness);
  void catch_up();

  const Run& run_;
  Matrix points_;
  Group elite_;  // a member's seat is its row
  std::size_t tightenings_;
  Group newcomers_;
};

}  // namespace deft
