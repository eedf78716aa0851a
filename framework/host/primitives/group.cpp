#include <deft/group.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "host/primitives/order.hpp"

namespace deft {
namespace {

/// Beyond this size, merging one run after another takes longer than sorting.
constexpr std::size_t most_to_count = 32 * most_to_order;

/// Positions with their finite values, in rising order from entry 1, between two infinite ends.
struct SortedList {
  std::size_t size = 0;
  std::vector<double> values;
  std::vector<std::size_t> positions;

  void make_room(std::size_t most) {
    if (values.size() >= most + 2) return;
    values.resize(most + 2);
    positions.resize(most + 2);
  }

  /// The positions must be there already.
  template <class ValueAt>
  void complete(std::size_t count, ValueAt value_at) {
    size = count;
    for (std::size_t k = 1; k <= count; ++k) values[k] = value_at(positions[k]);
    values[0] = -failed.value;
    values[count + 1] = failed.value;
  }
};

/// This thread's lists for a run and for the members that are ranked already.
std::array<SortedList, 2>& lists_for(std::size_t size) {
  thread_local std::array<SortedList, 2> lists;
  lists[0].make_room(std::min(size, most_to_order));
  lists[1].make_room(std::min(size, most_to_count));
  return lists;
}

/// Among equals, those of `a` come first. It works from both ends, so that two steps are under way
/// at once, and picks by arithmetic, since the processor could not predict a branch.
void merge(const SortedList& a, const SortedList& b, std::size_t* positions) {
  const auto either = [](std::size_t is_first, std::size_t first, std::size_t second) {
    return second ^ ((first ^ second) & (0 - is_first));
  };
  const std::size_t size = a.size + b.size;
  std::size_t first_a = 1;
  std::size_t first_b = 1;
  std::size_t last_a = a.size;
  std::size_t last_b = b.size;
  for (std::size_t k = 0; 2 * k < size; ++k) {
    const std::size_t a_is_least = a.values[first_a] <= b.values[first_b] ? 1 : 0;
    positions[k] = either(a_is_least, a.positions[first_a], b.positions[first_b]);
    first_a += a_is_least;
    first_b += 1 - a_is_least;
    const std::size_t a_is_most = a.values[last_a] > b.values[last_b] ? 1 : 0;
    positions[size - 1 - k] = either(a_is_most, a.positions[last_a], b.positions[last_b]);
    last_a -= a_is_most;
    last_b -= 1 - a_is_most;
  }
}

}  // namespace

Group::Group(std::size_t capacity) {
  members_.reserve(capacity);
  for (auto* list : {&ranking_, &ranks_, &changed_, &scratch_}) list->reserve(capacity);
  lists_for(capacity);  // so that a ranking allocates nothing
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

// In a feasible group, this is several times faster than comparing members. The changed members are
// ordered in runs, from the last positions to the first, and each run is merged with those ranked.
bool Group::rank_by_counting() const {
  const std::size_t size = members_.size();
  if (size > most_to_count) return false;
  auto& [run, ranked] = lists_for(size);
  bool are_plain = true;
  const auto value_at = [&, members = members_.data()](std::size_t position) {
    const Fitness& fitness = members[position].fitness;
    if (fitness.violation != 0 || !std::isfinite(fitness.value)) are_plain = false;
    return fitness.value;
  };
  std::span<const std::size_t> so_far = ranking_;
  for (std::size_t end = size; so_far.size() < size;) {
    std::array<std::size_t, most_to_order> room;
    std::size_t first = room.size();
    for (; end > 0 && first > 0; first -= ranks_[end] == unranked ? 1U : 0U)
      room[first - 1] = --end;
    const auto positions = std::span(room).subspan(first);
    std::array<double, most_to_order> values;
    std::ranges::transform(positions, values.begin(), value_at);
    std::ranges::copy(so_far, ranked.positions.begin() + 1);
    ranked.complete(so_far.size(), value_at);
    if (!are_plain) return false;
    std::array<std::uint16_t, most_to_order> order;
    order_values({values.data(), positions.size()}, order);
    for (std::size_t k = 0; k < positions.size(); ++k) run.positions[k + 1] = positions[order[k]];
    run.complete(positions.size(), value_at);
    merge(run, ranked, scratch_.data());
    so_far = {scratch_.data(), run.size + ranked.size};
  }
  return true;
}

}  // namespace deft
