#include <deft/group.hpp>

#include <algorithm>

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

// Few members change in a generation, so only those are sorted, and then merged with the rest.
void Group::rank() const {
  if (changed_.empty()) return;
  const auto before = [this](std::size_t a, std::size_t b) {
    const Fitness& first = members_[a].fitness;
    const Fitness& second = members_[b].fitness;
    return first == second ? a < b : first < second;
  };
  if (!std::is_sorted(changed_.begin(), changed_.end(), before)) {
    std::sort(changed_.begin(), changed_.end(), before);
  }
  std::erase_if(ranking_, [this](std::size_t position) { return ranks_[position] == unranked; });
  scratch_.resize(members_.size());
  std::merge(ranking_.begin(), ranking_.end(), changed_.begin(), changed_.end(), scratch_.begin(),
             before);
  ranking_.swap(scratch_);
  changed_.clear();
  for (std::size_t rank = 0; rank < ranking_.size(); ++rank) ranks_[ranking_[rank]] = rank;
}

}  // namespace deft
