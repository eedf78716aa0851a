// Trials that replace their targets whatever their value.
#pragma once

#include <deft/group.hpp>
#include <deft/run.hpp>
#include <deft/trials.hpp>

#include <cstddef>
#include <numeric>
#include <vector>

namespace deft {

/// The selection is shown stand-ins for the targets, which have failed and so lose to any trial.
class Imposed {
 public:
  explicit Imposed(std::size_t seats) : stand_ins_(seats), all_(seats) {
    std::iota(all_.begin(), all_.end(), 0);
  }

  /// As Trials::add, at most once a generation.
  Rows add(const Group& group, Positions targets, Trials& trials) {
    stand_ins_.clear();
    for (const std::size_t target : targets) {
      stand_ins_.add({group[target].x, failed, group[target].seat});
    }
    return trials.add(stand_ins_, Positions(all_).first(targets.size()));
  }

 private:
  Group stand_ins_;
  std::vector<std::size_t> all_;
};

/// Fills a row with a uniform point of the starting box.
inline void place_anywhere(std::span<double> x, const Run& run) {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] = run.bounds.across(j, run.random.uniform());
}

}  // namespace deft
