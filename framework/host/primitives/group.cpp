#include <deft/group.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

#include "host/primitives/order.hpp"

namespace deft {
namespace {

/// Positions with their finite values, in rising order from entry 1, between two infinite ends.
struct SortedList {
  std::size_t size;
  std::array<double, most_to_order + 2> values;
  std::array<std::size_t, most_to_order + 2> positions;

  template <class EntryAt>
  void fill(std::size_t count, EntryAt entry_at) {
    size = count;
    for (std::size_t k = 0; k < count; ++k) std::tie(values[k + 1], positions[k + 1]) = entry_at(k);
    values[0] = -failed.value;
    values[count + 1] = failed.value;
    positions[0] = positions[count + 1] = 0;
  }
};

/// Among equals, those of `a` come first. It works from both ends, so that two steps are under way
/// at once, and picks by arithmetic, since the processor could not predict a branch.
void merge(const SortedList& a, const SortedList& b, std::span<std::size_t> positions) {
  const auto either = [](std::size_t is_first, std::size_t first, std::size_t second) {
    return second ^ ((first ^ second) & (0 - is_first));
  };
  std::size_t first_a = 1;
  std::size_t first_b = 1;
  std::size_t last_a = a.size;
  std::size_t last_b = b.size;
  for (std::size_t k = 0; 2 * k < positions.size(); ++k) {
    const std::size_t a_is_least = a.values[first_a] <= b.values[first_b] ? 1 : 0;
    positions[k] = either(a_is_least, a.positions[first_a], b.positions[first_b]);
    first_a += a_is_least;
    first_b += 1 - a_is_least;
    const std::size_t a_is_most = a.values[last_a] > b.values[last_b] ? 1 : 0;
    positions[positions.size() - 1 - k] =
        either(a_is_most, a.positions[last_a], b.positions[last_b]);
    last_a -= a_is_most;
    last_b -= 1 - a_is_most;
  }
}

}  // namespace

Group::Group(std::size_t capacity) {
  members_.reserve(capacity);
  for (auto* list : {&ranking_, &ranks_, &changed_, &scratch_}) list->reserve(capacity);
}

Positions Group::ranking() const {
  rank();
  return ranking_;
}

std::span<const std::size_t> Group::ranks() const {
  rank();
  return ranks_;
}

void Group::clear() {
  members_.clear();
  for (auto* list : {&ranking_, &ranks_, &changed_}) list->clear();
}

void Group::shrink(std::size_t size) {
  if (size >= members_.size()) return;
  rank();
  std::size_t kept = 0;
  for (std::size_t position = 0; position < members_.size(); ++position) {
    const std::size_t rank = ranks_[position];
    if (rank >= size) continue;
    members_[kept] = members_[position];
    ranks_[kept] = rank;
    ranking_[rank] = kept++;
  }
  members_.resize(size);
  ranks_.resize(size);
  ranking_.resize(size);
}

// Only the members that have changed are ranked afresh. The others keep their order.
void Group::rank() const {
  if (changed_.empty() || rank_one()) return;
  std::size_t kept = 0;
  for (const std::size_t position : ranking_) {
    ranking_[kept] = position;
    kept += ranks_[position] == unranked ? 0U : 1U;
  }
  ranking_.resize(kept);
  scratch_.resize(members_.size());
  if (!rank_by_counting()) rank_by_sorting();
  ranking_.swap(scratch_);
  changed_.clear();
  for (std::size_t rank = 0; rank < ranking_.size(); ++rank) ranks_[ranking_[rank]] = rank;
}

// A single winner, as with immediate updating, moves up past the members that it has beaten.
bool Group::rank_one() const {
  if (changed_.size() > 1 || ranking_.size() < members_.size()) return false;
  const std::size_t position = changed_.front();
  const auto is_better = [&](std::size_t other) {
    return members_[other].fitness < members_[position].fitness;
  };
  const auto old = std::find(ranking_.begin(), ranking_.end(), position);
  if (old + 1 != ranking_.end() && is_better(old[1])) return false;
  const auto place = std::partition_point(ranking_.begin(), old, is_better);
  std::copy_backward(place, old, old + 1);
  *place = position;
  std::size_t* ranks = ranks_.data();
  auto rank = static_cast<std::size_t>(place - ranking_.begin());
  for (const std::size_t moved : std::span(place, old + 1)) ranks[moved] = rank++;
  changed_.clear();
  return true;
}

void Group::rank_by_sorting() const {
  const auto better = [this](std::size_t a, std::size_t b) {
    return members_[a].fitness < members_[b].fitness;
  };
  const auto before = [&](std::size_t a, std::size_t b) {
    return a < b ? !better(b, a) : better(a, b);
  };
  if (!std::is_sorted(changed_.begin(), changed_.end(), before)) {
    std::sort(changed_.begin(), changed_.end(), before);
  }
  std::merge(changed_.begin(), changed_.end(), ranking_.begin(), ranking_.end(), scratch_.begin(),
             better);
}

// In a feasible group of the usual size, this is several times faster than comparing members.
bool Group::rank_by_counting() const {
  const std::size_t size = members_.size();
  if (size > most_to_order) return false;
  std::array<std::uint16_t, most_to_order + 1> positions;  // of the changed members
  std::size_t count = 0;
  for (std::size_t position = 0; position < size; ++position) {
    positions[count] = static_cast<std::uint16_t>(position);
    count += ranks_[position] == unranked ? 1U : 0U;
  }
  bool are_plain = true;
  const auto value_at = [&](std::size_t position) {
    const Fitness& fitness = members_[position].fitness;
    if (fitness.violation != 0 || !std::isfinite(fitness.value)) are_plain = false;
    return fitness.value;
  };
  std::array<double, most_to_order> values;
  for (std::size_t k = 0; k < count; ++k) values[k] = value_at(positions[k]);
  SortedList kept;
  kept.fill(ranking_.size(),
            [&](std::size_t k) { return std::pair(value_at(ranking_[k]), ranking_[k]); });
  if (!are_plain) return false;
  std::array<std::uint16_t, most_to_order> order;
  if (std::is_sorted(values.begin(), values.begin() + count)) {
    std::iota(order.begin(), order.begin() + count, 0);
  } else {
    order_values({values.data(), count}, order);
  }
  SortedList changed;
  changed.fill(count,
               [&](std::size_t k) { return std::pair(values[order[k]], positions[order[k]]); });
  merge(changed, kept, scratch_);
  return true;
}

}  // namespace deft
