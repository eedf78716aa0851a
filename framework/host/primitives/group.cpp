#include <deft/group.hpp>

#include <algorithm>
#include <array>
#include <cstdint>

#include "host/primitives/order.hpp"

namespace deft {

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
  std::rotate(place, old, old + 1);
  for (auto moved = place; moved <= old; ++moved) {
    ranks_[*moved] = static_cast<std::size_t>(moved - ranking_.begin());
  }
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
  std::array<std::size_t, most_to_order + 1> listed;  // in the order that equals get
  std::size_t changed = 0;
  for (std::size_t position = 0; position < size; ++position) {
    listed[changed] = position;
    changed += ranks_[position] == unranked ? 1U : 0U;
  }
  std::copy(ranking_.begin(), ranking_.end(), &listed[changed]);
  std::array<double, most_to_order> values;
  for (std::size_t k = 0; k < size; ++k) {
    if (members_[listed[k]].fitness.violation != 0) return false;
    values[k] = members_[listed[k]].fitness.value;
  }
  if (std::is_sorted(values.begin(), values.begin() + size)) {
    std::copy_n(listed.begin(), size, scratch_.begin());
    return true;
  }
  std::array<std::uint16_t, most_to_order> order;
  order_values({values.data(), size}, order);
  for (std::size_t rank = 0; rank < size; ++rank) scratch_[rank] = listed[order[rank]];
  return true;
}

}  // namespace deft
