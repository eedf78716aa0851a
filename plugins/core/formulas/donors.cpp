#include "core/formulas/donors.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace deft::formulas {
namespace {

/// Rounds the number into the range from `least` to `most`. NaN gives `least`.
std::size_t whole_within(double number, std::size_t least, std::size_t most) {
  if (!(number > static_cast<double>(least))) return least;
  return static_cast<std::size_t>(std::min(std::round(number), static_cast<double>(most)));
}

/// One trial's candidates: a stretch of the population followed by the archive, or of a ring.
struct Candidates {
  std::span<const Member> members;
  std::span<const Member> archived;
  const std::size_t* ranking = nullptr;  // null where the order does not matter
  std::size_t first = 0;
  std::size_t count = 0;
  bool is_ring = false;

  const Member* operator[](std::size_t i) const {
    i += first;
    if (is_ring) return &members[i % members.size()];
    if (ranking != nullptr && i < members.size()) return &members[ranking[i]];
    // Picked by arithmetic: the processor could not predict a branch.
    const auto side = static_cast<std::size_t>(i >= members.size());
    const std::array starts{members.data(), archived.data()};
    return starts[side] + (i - side * members.size());
  }
};

class Drawing {
 public:
  Drawing(TrialProgram& program, Pool pool, Value* donors)
      : program_(program),
        random_(program.run().random),
        pool_(std::move(pool)),
        out_(donors->members.data()) {
    const auto varies = [](const Value* limit) {
      return limit != nullptr && limit->shape == Shape::column;
    };
    is_plain_ = !varies(pool_.top) && !varies(pool_.first) && !varies(pool_.last) &&
                pool_.ring == nullptr && pool_.weights_below == nullptr && !pool_.takes_best;
  }

  void operator()(Lanes lanes) const {
    if (is_plain_) {
      constexpr std::size_t block = 128;  // so many random words are at hand without allocating
      const Candidates candidates = candidates_of(lanes.first);
      for (std::size_t k = lanes.first; k < lanes.end(); k += block) {
        draw_together({k, std::min(block, lanes.end() - k)}, candidates);
      }
      return;
    }
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
      out_[k] = pool_.takes_best ? best_of(candidates_of(k), k) : one_of(candidates_of(k), k);
    }
  }

 private:
  Candidates candidates_of(std::size_t k) const {
    const Group& group = program_.group();
    Candidates found{group.members(), {}};
    if (pool_.ring != nullptr) {
      const std::size_t radius = whole_within((*pool_.ring)[k], 1, group.size());
      found.first = program_.target(k) + group.size() - radius;
      found.count = std::min(2 * radius + 1, group.size());
      found.is_ring = true;
      return found;
    }
    if (pool_.archive != nullptr) found.archived = pool_.archive->members();
    // Where the archive is all there is, it takes the place of the members, and so has ranks.
    const bool is_archive = !pool_.has_population && !found.archived.empty();
    if (is_archive) found.members = std::exchange(found.archived, {});
    const std::size_t size = found.members.size() + found.archived.size();
    std::size_t end = size;
    if (pool_.top != nullptr) {
      end = whole_within((*pool_.top)[k] * static_cast<double>(size),
                         std::min<std::size_t>(2, size), size);
      end = whole_within((*pool_.last)[k], 1, end);
      found.first = whole_within((*pool_.first)[k], 1, size) - 1;
    }
    found.count = std::max(end, found.first + 1) - found.first;
    if (found.count < size || pool_.weights_below != nullptr)
      found.ranking = (is_archive ? program_.archive_ranking() : group.ranking()).data();
    return found;
  }

  /// All lanes draw at once, and the few whose donors clash draw again.
  void draw_together(Lanes lanes, const Candidates& shared) const {
    const Candidates candidates = shared;  // a copy, which the compiler can keep in registers
    const std::uint32_t* words = random_.words(lanes.count).data();
    const Member** out = out_ + lanes.first;
    const auto draw_all = [&](auto member_at) {
      for (std::size_t i = 0; i < lanes.count; ++i) {
        out[i] = member_at(
            (words[i] * std::uint64_t{static_cast<std::uint32_t>(candidates.count)}) >> 32U);
      }
    };
    if (candidates.ranking == nullptr && candidates.archived.empty()) {
      vectorised([&] { draw_all([&](std::size_t i) { return candidates.members.data() + i; }); });
    } else {
      draw_all([&](std::size_t i) { return candidates[i]; });
    }
    for (const Value* other : pool_.others) {
      const Member* const* taken = other->members.data() + lanes.first;
      for (std::size_t i = 0; i < lanes.count; ++i) {
        if (out[i] == taken[i]) [[unlikely]] {
          out[i] = one_of(shared, lanes.first + i);
        }
      }
    }
  }

  const Member* one_of(const Candidates& candidates, std::size_t k) const {
    std::size_t drawn = 0;
    for (int tries = 0; tries < 100; ++tries) {
      drawn = draw_among(candidates);
      if (is_free(candidates[drawn], k)) return candidates[drawn];
    }
    for (std::size_t step = 1; step < candidates.count; ++step) {
      const Member* next = candidates[(drawn + step) % candidates.count];
      if (is_free(next, k)) return next;
    }
    return candidates[drawn];
  }

  const Member* best_of(const Candidates& candidates, std::size_t k) const {
    const Member* best = candidates[0];
    for (std::size_t i = 1; i < candidates.count; ++i) {
      const Member* next = candidates[i];
      if (is_free(next, k) && (next->fitness < best->fitness || !is_free(best, k))) best = next;
    }
    return best;
  }

  std::size_t draw_among(const Candidates& candidates) const {
    if (pool_.weights_below == nullptr) return random_.below(candidates.count);
    const double* sums = pool_.weights_below->data() + candidates.first;
    if (!(sums[0] < sums[candidates.count])) return random_.below(candidates.count);
    const double mark = random_.uniform(sums[0], sums[candidates.count]);
    std::size_t found = 0;
    for (std::size_t left = candidates.count; left > 1; left -= left / 2) {
      found += sums[found + left / 2] <= mark ? left / 2 : 0;
    }
    return found;
  }

  bool is_free(const Member* member, std::size_t k) const {
    return std::none_of(pool_.others.begin(), pool_.others.end(),
                        [&](const Value* other) { return other->members[k] == member; });
  }

  TrialProgram& program_;
  Random& random_;
  Pool pool_;
  const Member** out_;
  bool is_plain_;
};

}  // namespace

std::function<void(Lanes)> drawing(TrialProgram& program, const Pool& pool, Value* donors) {
  program.settings().need(pool.others.size() + 1);
  return Drawing(program, pool, donors);
}

}  // namespace deft::formulas
