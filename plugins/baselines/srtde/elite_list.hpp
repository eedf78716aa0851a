// L-SRTDE's second list: the best points that the population has held, as many as it has members.
#pragma once

#include <deft/plugin.hpp>

namespace deft {

/// Each mutation has its own. All are fed by the whole generation, so they agree.
class EliteList {
 public:
  explicit EliteList(const Run& run);

  /// No smaller than the group, from which it starts.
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
