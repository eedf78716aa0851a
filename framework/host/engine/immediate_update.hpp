// Immediate updating: a generation whose trials are made, evaluated and selected one by one.
#pragma once

#include <deft/immediate.hpp>
#include <deft/population.hpp>
#include <deft/strategy.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// The winners take their seats in a copy of the population. The population itself changes at the
/// end, as ever, so that parts observe a whole generation beside its targets.
class ImmediateUpdate {
 public:
  ImmediateUpdate(std::size_t seats, std::size_t strategies);

  void begin(const Group& population);
  /// Notes that the strategy proposed `count` trials from `first` on. A strategy that is not
  /// Immediate is ignored.
  void add_strategy(Strategy& strategy, std::size_t first, std::size_t count);

  /// Has trial k made, and returns how many trials from k on are ready. The trials of a strategy
  /// that made them in advance stay one batch.
  std::size_t make(std::size_t k, Rows points, std::span<Control> controls);
  void select(Selection& selection, std::span<Trial> trials);

 private:
  struct Maker {
    Immediate* strategy;
    std::size_t first;
    std::size_t end;
  };

  LiveGroup live_;
  std::vector<Maker> makers_;
  std::vector<const Member*> targets_;
};

}  // namespace deft
