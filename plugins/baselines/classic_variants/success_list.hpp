// EPSDE's list of the settings that have succeeded. As there are few settings, it counts them.
#pragma once

#include <deft/random.hpp>

#include <cstddef>
#include <vector>

namespace deft {

/// An individual has no setting at first, and none again after a failure.
inline constexpr auto no_setting = static_cast<std::size_t>(-1);

class SuccessList {
 public:
  explicit SuccessList(std::size_t settings) : counts_(settings) {}

  void add(std::size_t setting) {
    ++counts_[setting];
    ++size_;
  }
  double size() const { return size_; }

  /// An entry of the list with the given chance, if it has one; otherwise any setting.
  std::size_t draw(Random& random, double chance) const {
    if (size_ == 0 || random.uniform() >= chance) return random.below(counts_.size());
    double rest = size_ * random.uniform();
    std::size_t setting = 0;
    while (setting + 1 < counts_.size() && rest >= counts_[setting]) rest -= counts_[setting++];
    return setting;
  }

 private:
  std::vector<double> counts_;
  double size_ = 0;
};

}  // namespace deft
