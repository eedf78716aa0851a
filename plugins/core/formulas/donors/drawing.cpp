#include "core/formulas/donors/drawing.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

namespace deft::formulas {
namespace {

/// The first of the best members, unless none is better than the one that is given.
const Member* best_in(std::span<const Member> members, const Member* best) {
  // The least value is found first, since the processor could not predict each improvement.
  double least = best->fitness.value;
  auto violations = std::bit_cast<std::uint64_t>(best->fitness.violation);
  for (const Member& member : members) {
    least = std::min(least, member.fitness.value);
    violations |= std::bit_cast<std::uint64_t>(member.fitness.violation);
  }
  if (violations == 0 && least == best->fitness.value) return best;
  for (const Member& member : members) {
    if (violations == 0 && member.fitness.value == least) return &member;
    if (violations != 0 && member.fitness < best->fitness) best = &member;
  }
  return best;
}

}  // namespace

Drawing::Drawing(PopulationProgram& program, DonorKeys keys)
    : program_(program),
      random_(program.run().random),
      keys_(std::move(keys)),
      capacity_(program.run().seats) {
  if (keys_.shortlist) capacity_ = keys_.shortlist->capacity();
  if (keys_.archive != nullptr && *keys_.archive != nullptr)
    capacity_ += (*keys_.archive)->largest();
  const auto is_column = [](const Value* limit) {
    return limit != nullptr && limit->shape == Shape::column;
  };
  is_same_for_all_ = !is_column(keys_.top) && !is_column(keys_.first) && !is_column(keys_.last) &&
                     keys_.ring == nullptr && !(keys_.weights && keys_.weights->uses_trial()) &&
                     !(keys_.shortlist && keys_.shortlist->varies());
  if (!keys_.shortlist || keys_.is_archive_alone) program.need(keys_.others.size() + 1);
  if (keys_.sample != nullptr) reserve_lists();
}

void Drawing::reserve_lists() {
  lots_.reserve(capacity_);
  chosen_.reserve(capacity_);
  taken_.reserve(capacity_);
}

Drawing::Candidates Drawing::candidates_of(std::size_t k, bool sorted) {
  const Group& group = program_.group();
  Candidates found{group.members()};
  if (keys_.ring != nullptr) {
    std::tie(found.first, found.count) =
        ring_around(program_.position_of(keys_.target->members[k]), (*keys_.ring)[k], group.size());
    found.is_ring = true;
    return found;
  }
  if (keys_.archive != nullptr && *keys_.archive != nullptr)
    found.archived = (*keys_.archive)->members();
  Shortlist* shortlist =
      keys_.is_archive_alone && found.archived.empty() ? nullptr : keys_.shortlist.get();
  std::size_t size = found.members.size() + found.archived.size();
  if (shortlist != nullptr) {
    const MemberSpan list = shortlist->gather(k);
    found.listed = list.data();
    size = list.size();
  }
  if (size == 0) return found;
  limit(found, size, k);
  const bool is_weighed = keys_.weights != nullptr;
  if (shortlist == nullptr) {
    found.is_sorted = sorted && found.archived.empty();
    if (found.count < size || is_weighed || sorted) found.ranking = group.ranking().data();
  } else {
    const bool takes_first = keys_.takes_best && keys_.sample == nullptr &&
                             (found.count < size || shortlist->is_reused());
    found.is_sorted = sorted || takes_first || is_weighed;
    if (found.count < size || found.is_sorted) {
      found.ranking =
          shortlist
              ->ranking(found.first, is_weighed ? size : found.first + found.count, found.is_sorted)
              .data();
    }
  }
  if (is_weighed) found.weights_below = weigh(found, size, k);
  return found;
}

void Drawing::limit(Candidates& found, std::size_t size, std::size_t k) const {
  std::size_t end = size;
  if (keys_.top != nullptr) {
    end = whole_within((*keys_.top)[k] * real(size), std::min<std::size_t>(2, size), size);
    found.first = whole_within((*keys_.first)[k], 1, size) - 1;
  }
  if (keys_.last != nullptr) end = whole_within((*keys_.last)[k], 1, end);
  found.count = std::max(end, found.first + 1) - found.first;
}

const double* Drawing::weigh(Candidates whole, std::size_t size, std::size_t k) const {
  whole.first = 0;
  return keys_.weights->sums(
      size, [&](std::size_t i) { return whole[i]; }, k,
      keys_.shortlist && keys_.shortlist->varies());
}

void Drawing::one_each(Lanes lanes, const Member** out) {
  if (!is_same_for_all_) {
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) out[k] = one(k);
    return;
  }
  const Candidates candidates = candidates_of(lanes.first);
  if (keys_.weights || keys_.takes_best || candidates.count == 0) {
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) out[k] = one_of(candidates, k);
    return;
  }
  constexpr std::size_t block = 128;  // so many random words are at hand without allocating
  for (std::size_t k = lanes.first; k < lanes.end(); k += block) {
    draw_together({k, std::min(block, lanes.end() - k)}, candidates, out + k);
  }
}

/// All lanes draw at once, and the few whose donors clash draw again.
void Drawing::draw_together(Lanes lanes, const Candidates& shared, const Member** out) {
  const Candidates candidates = shared;  // a copy, which the compiler can keep in registers
  const std::uint32_t* words = random_.words(lanes.count).data();
  const auto draw_all = [&](auto member_at) {
    for (std::size_t i = 0; i < lanes.count; ++i) {
      out[i] = member_at((words[i] * std::uint64_t{static_cast<std::uint32_t>(candidates.count)}) >>
                         32U);
    }
  };
  if (candidates.ranking == nullptr && candidates.archived.empty() &&
      candidates.listed == nullptr) {
    vectorised([&] { draw_all([&](std::size_t i) { return candidates.members.data() + i; }); });
  } else {
    draw_all([&](std::size_t i) { return candidates[i]; });
  }
  for (const Value* other : keys_.others) {
    const Member* const* taken = other->members.data() + lanes.first;
    for (std::size_t i = 0; i < lanes.count; ++i) {
      if (out[i] == taken[i]) [[unlikely]] {
        out[i] = drawn_from(shared, lanes.first + i);
      }
    }
  }
}

void Drawing::one_for_each_coordinate(std::size_t lane, std::span<double> point) {
  const Candidates candidates = candidates_of(lane);
  for (std::size_t j = 0; j < point.size(); ++j) point[j] = one_of(candidates, lane)->x[j];
}

MemberSpan Drawing::all(std::size_t lane) {
  const Candidates candidates = candidates_of(lane);
  if (keys_.sample == nullptr) return first_free(candidates, lane, candidates.count);
  return sample_of(candidates, lane, whole_within((*keys_.sample)[lane], 1, candidates.count));
}

MemberSpan Drawing::several(std::size_t lane, std::size_t count) {
  const bool is_in_order = keys_.takes_best && keys_.sample == nullptr && count > 1;
  const Candidates candidates = candidates_of(lane, is_in_order);
  if (is_in_order) return first_free(candidates, lane, count);
  if (!keys_.takes_best && !keys_.weights) return sample_of(candidates, lane, count);
  while (taken_.size() < std::min(count, candidates.count)) {
    const Member* next = one_of(candidates, lane);
    if (!is_free(next, lane)) break;
    taken_.push_back(next);
  }
  chosen_.assign(taken_.begin(), taken_.end());
  taken_.clear();
  return chosen_;
}

const Member* Drawing::one_of(const Candidates& candidates, std::size_t k) {
  if (candidates.count == 0) return keys_.fallback->members[k];
  if (!keys_.takes_best) return drawn_from(candidates, k);
  return keys_.sample != nullptr ? winner_of(candidates, k) : best_of(candidates, k);
}

const Member* Drawing::drawn_from(const Candidates& candidates, std::size_t k) {
  std::size_t drawn = 0;
  for (int tries = 0; tries < 100; ++tries) {
    drawn = draw_among(candidates);
    if (const Member* member = candidates[drawn]; is_free(member, k)) return member;
  }
  for (std::size_t step = 1; step < candidates.count; ++step) {
    const Member* next = candidates[(drawn + step) % candidates.count];
    if (is_free(next, k)) return next;
  }
  return candidates[drawn];
}

const Member* Drawing::best_of(const Candidates& candidates, std::size_t k) const {
  if (candidates.listed != nullptr && !candidates.is_sorted) {
    return candidates
        .listed[keys_.shortlist->first_of([&](const Member* each) { return is_free(each, k); })];
  }
  if (candidates.is_ring && keys_.others.empty() && taken_.empty()) {
    const auto members = candidates.members;
    const std::size_t ahead = std::min(candidates.count, members.size() - candidates.first);
    const Member* best = best_in(members.subspan(candidates.first, ahead), candidates[0]);
    return best_in(members.first(candidates.count - ahead), best);
  }
  const Member* best = candidates[0];
  for (std::size_t i = 1; i < candidates.count && !(candidates.is_sorted && is_free(best, k));
       ++i) {
    const Member* next = candidates[i];
    if (is_free(next, k) && (next->fitness < best->fitness || !is_free(best, k))) best = next;
  }
  return best;
}

const Member* Drawing::winner_of(const Candidates& candidates, std::size_t k) {
  const MemberSpan sample =
      sample_of(candidates, k, whole_within((*keys_.sample)[k], 1, candidates.count));
  if (sample.empty()) return candidates[0];
  if (candidates.listed != nullptr) return keys_.shortlist->first_in(sample);
  return *std::ranges::min_element(
      sample, [](const Member* a, const Member* b) { return a->fitness < b->fitness; });
}

/// A shuffle that stops early. Any permutation of the lots serves as its start.
MemberSpan Drawing::sample_of(const Candidates& candidates, std::size_t k, std::size_t count) {
  if (lots_.size() != candidates.count) {
    lots_.resize(candidates.count);
    std::iota(lots_.begin(), lots_.end(), 0);
  }
  chosen_.clear();
  for (std::size_t i = 0; i < lots_.size() && chosen_.size() < count; ++i) {
    std::swap(lots_[i], lots_[i + random_.below(lots_.size() - i)]);
    if (const Member* next = candidates[lots_[i]]; is_free(next, k)) chosen_.push_back(next);
  }
  return chosen_;
}

MemberSpan Drawing::first_free(const Candidates& candidates, std::size_t k, std::size_t count) {
  chosen_.clear();
  for (std::size_t i = 0; i < candidates.count && chosen_.size() < count; ++i) {
    if (is_free(candidates[i], k)) chosen_.push_back(candidates[i]);
  }
  return chosen_;
}

std::size_t Drawing::draw_among(const Candidates& candidates) const {
  if (candidates.weights_below == nullptr) return random_.below(candidates.count);
  const double* sums = candidates.weights_below + candidates.first;
  if (!(sums[0] < sums[candidates.count])) return random_.below(candidates.count);
  // Numbers that are not negative have the order of their bits, which compare faster.
  const auto bits = [](double number) { return std::bit_cast<std::uint64_t>(number); };
  const std::uint64_t mark = bits(random_.uniform(sums[0], sums[candidates.count]));
  const double* found = sums;
  for (std::size_t left = candidates.count; left > 1; left -= left / 2) {
    const double* middle = found + left / 2;
    found = bits(*middle) <= mark ? middle : found;
  }
  return static_cast<std::size_t>(found - sums);
}

bool Drawing::is_free(const Member* member, std::size_t k) const {
  return std::ranges::none_of(keys_.others,
                              [&](const Value* other) { return other->members[k] == member; }) &&
         std::ranges::find(taken_, member) == taken_.end();
}

}  // namespace deft::formulas
