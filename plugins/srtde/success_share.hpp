#pragma once

#include <deft/plugin.hpp>

#include <algorithm>

#include "common/sampling.hpp"

namespace deft {

/// The share of successes among all trials of the last generation; a half at the start.
class SuccessShare {
 public:
  void observe(const Outcome& outcome) {
    const auto successes = std::count_if(outcome.all.begin(), outcome.all.end(), succeeded);
    share_ = static_cast<double>(successes) / static_cast<double>(outcome.all.size());
  }

  double operator()() const { return share_; }

 private:
  double share_ = 0.5;
};

}  // namespace deft
