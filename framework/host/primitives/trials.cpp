#include <deft/trials.hpp>

#include <algorithm>
#include <utility>

namespace deft {

Trials::Trials(std::size_t capacity, std::size_t dimension)
    : points_(capacity, dimension), trials_(capacity), controls_(capacity) {}

Rows Trials::add(const Group& group, Positions targets) {
  const std::size_t first = std::exchange(size_, size_ + targets.size());
  if (size_ > trials_.size()) {
    points_.resize(2 * size_);
    trials_.resize(2 * size_);
    controls_.resize(2 * size_);
  }
  for (std::size_t k = 0; k < targets.size(); ++k) {
    Trial& trial = trials_[first + k];
    trial.target = &group[targets[k]];
    trial.competes = true;
    trial.pooled = false;
  }
  std::fill_n(controls(first).begin(), targets.size(), Control{});
  return points_.rows().slice(first, targets.size());
}

void Trials::withhold(std::size_t first) {
  for (std::size_t k = first; k < size_; ++k) trials_[k].competes = false;
}

void Trials::pool(std::size_t first) {
  for (std::size_t k = first; k < size_; ++k) trials_[k].pooled = true;
}

}  // namespace deft
