// Keeping the best of members and newcomers together.
#pragma once

#include <deft/trials.hpp>

#include <algorithm>
#include <functional>
#include <span>

namespace deft {

/// Sorts trials best first. Equal ones keep the order of their batch.
template <class TrialPointer>
void sort_trials(std::span<TrialPointer> trials) {
  std::sort(trials.begin(), trials.end(), [](const Trial* a, const Trial* b) {
    return a->fitness == b->fitness ? std::less<>()(a, b) : a->fitness < b->fitness;
  });
}

/// The best newcomer meets the worst member, the second best the second worst, and so on for as
/// long as newcomers win. Both lists are best first. Calls `replace(i, position)` for newcomer i.
template <class NewcomerAt, class FitnessAt, class Replace>
void displace(std::size_t newcomers, NewcomerAt newcomer_at, Positions ranking,
              FitnessAt fitness_at, Replace replace) {
  for (std::size_t i = 0; i < std::min(newcomers, ranking.size()); ++i) {
    const std::size_t position = ranking[ranking.size() - 1 - i];
    if (fitness_at(position) <= newcomer_at(i)) return;
    replace(i, position);
  }
}

}  // namespace deft
