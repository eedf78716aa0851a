// The individuals that a strategy can see.
#pragma once

#include <deft/fitness.hpp>
#include <deft/formula.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

struct Member {
  Point x;
  Fitness fitness;
  /// Identifies the individual for the whole run, however the population is ranked, split or
  /// shrunk. Index per-individual state by it.
  std::size_t seat = 0;
};

/// Positions in a Group.
using Positions = std::span<const std::size_t>;

/// The population, or a part of it that a composition has picked. It is ranked on demand.
class Group {
 public:
  /// Up to `capacity` members need no further memory.
  explicit Group(std::size_t capacity);

  std::size_t size() const { return members_.size(); }
  const Member& operator[](std::size_t position) const { return members_[position]; }

  std::span<const Member> members() const { return members_; }

  /// Positions, best member first. Among equals, those added or replaced since the last ranking
  /// come first, in order of position.
  Positions ranking() const;
  /// The inverse of the ranking: 0 at the position of the best member.
  std::span<const std::size_t> ranks() const;

  void clear();
  /// Adding members best first spares the sort.
  void add(const Member& member) {
    changed_.push_back(members_.size());
    members_.push_back(member);
    ranks_.push_back(unranked);
  }
  void replace(std::size_t position, const Member& member) {
    members_[position] = member;
    if (ranks_[position] != unranked) changed_.push_back(position);
    ranks_[position] = unranked;
  }
  /// Drops the worst members. The others keep their order.
  void shrink(std::size_t size);

 private:
  static constexpr auto unranked = static_cast<std::size_t>(-1);

  void rank() const;
  bool rank_one() const;
  // These two functions merge the changed members with `ranking_` into `scratch_`.
  void rank_by_sorting() const;
  bool rank_by_counting() const;

  std::vector<Member> members_;
  mutable std::vector<std::size_t> ranking_;
  mutable std::vector<std::size_t> ranks_;
  mutable std::vector<std::size_t> changed_;  // the positions that are `unranked`
  mutable std::vector<std::size_t> scratch_;
};

}  // namespace deft
