#include <deft/filter.hpp>
#include <deft/group.hpp>

#include <algorithm>
#include <array>
#include <cstdint>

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

// A member's rank is the number of lesser values. In a group of the usual size, counting them in
// vector code is several times faster than sorting, whose branches cannot be predicted.
bool Group::rank_by_counting() const {
  constexpr std::size_t largest = 768;
  const std::size_t size = members_.size();
  // A group that is new as a whole has mostly been added in order.
  if (size > largest || ranking_.empty()) return false;
  alignas(64) std::array<double, largest> values;
  for (std::size_t position = 0; position < size; ++position) {
    if (members_[position].fitness.violation != 0) return false;
    values[position] = members_[position].fitness.value;
  }
  const std::size_t width = padded(size);
  std::fill(values.begin() + size, values.begin() + width, failed.value);
  std::fill(scratch_.begin(), scratch_.end(), unranked);
  std::array<std::uint16_t, largest> equals{};  // already placed, by the first rank they share
  vectorised([&] {
    const auto place = [&](std::size_t position) {
      std::size_t lesser = 0;
      const double value = values[position];
#pragma omp simd reduction(+ : lesser)
      for (std::size_t other = 0; other < width; ++other) {
        if (values[other] < value) ++lesser;
      }
      scratch_[lesser + equals[lesser]++] = position;
    };
    each_that(
        size, [&](std::size_t position) { return ranks_[position] == unranked; }, place);
  });
  each_that(
      size, [&](std::size_t rank) { return scratch_[rank] == unranked; },
      [this, next = ranking_.begin()](std::size_t rank) mutable { scratch_[rank] = *next++; });
  return true;
}

}  // namespace deft
