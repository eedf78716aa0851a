// How many trials each individual has had since it was last replaced.
#pragma once

#include <deft/plugin.hpp>

#include <algorithm>
#include <vector>

namespace deft {

class Failures {
 public:
  explicit Failures(const Run& run) : counts_(run.seats) {}

  /// Counts the trials of every strategy, so a generation of MCoDE adds three.
  void observe(const Outcome& outcome) {
    for (const Trial& trial : outcome.all) counts_[trial.target->seat] += trial.competes ? 1U : 0U;
    for (const Trial& trial : outcome.all) {
      if (trial.accepted()) counts_[trial.replaces] = 0;
    }
  }

  void reset() { std::fill(counts_.begin(), counts_.end(), 0); }
  std::size_t of(const Member& member) const { return counts_[member.seat]; }

 private:
  std::vector<std::size_t> counts_;
};

}  // namespace deft
