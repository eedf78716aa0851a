#pragma once

#include <deft/plugin.hpp>

#include "common/sampling.hpp"

namespace deft {

/// The share of successes among all trials of the last generation; a half at the start.
class SuccessShare {
 public:
  void observe(const Outcome& outcome) {
    std::size_t successes = 0;
    for (const Trial& trial : outcome.all) successes += succeeded(trial) ? 1U : 0U;
    share_ = static_cast<double>(successes) / static_cast<double>(outcome.all.size());
  }

  double operator()() const { return share_; }

 private:
  double share_ = 0.5;
};

}  // namespace deft
