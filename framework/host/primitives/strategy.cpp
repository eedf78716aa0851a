#include <deft/strategy.hpp>

#include <stdexcept>
#include <utility>

namespace deft {

Child::Child(const Settings& settings, const Run& run)
    : strategy_(settings.create<Strategy>(run)), min_population_(settings.min_population()) {}

void Child::propose(const Group& group, Positions targets, Trials& trials) {
  if (targets.empty()) return;
  if (std::exchange(proposed_, true)) {
    throw std::logic_error("a composition let a child propose twice in one generation");
  }
  if (group.size() < min_population_) {
    throw std::logic_error("a composition gave a child fewer donors than it needs");
  }
  first_ = trials.size();
  strategy_->propose(group, targets, trials);
  count_ = trials.size() - first_;
}

Composition::Composition(const Settings& settings, const Run& run) {
  for (const Settings* child : settings.nested("of")) children_.emplace_back(*child, run);
}

}  // namespace deft
