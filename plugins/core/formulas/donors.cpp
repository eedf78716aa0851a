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
  Drawing(const TrialProgram& program, Pool pool, Value* donors)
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
    if (!pool_.has_population && !found.archived.empty()) found.members = {};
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
      found.ranking = group.ranking().data();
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

  const TrialProgram& program_;
  Random& random_;
  Pool pool_;
  const Member** out_;
  bool is_plain_;
};

class DeclaredDonor final : public Donor {
 public:
  static Description describe() {
    return {.name = Donor::kind,
            .summary = "An individual that each trial draws. Ranks count from 1, the best.",
            .parameters = {
                parameter::formula("top", "1", "it is in this share of the best, two at least"),
                parameter::formula("first", "1", "its best possible rank"),
                parameter::formula("last", "NP + A", "its worst possible rank"),
                parameter::choice(
                    "from", {"population", "archive", "both"},
                    "the archive ranks after the population, which stands in while it is empty"),
                parameter::formula("weight", "1", "in proportion to the chance of the rank k"),
                parameter::formula(
                    "ring", "0",
                    "if not 0, it is within this many places of the target, whatever its rank"),
                parameter::choice("take", {"random", "best"}, "which of the candidates"),
                parameter::formulas("not", "individuals that it differs from, such as [x, r1]")}};
  }

  explicit DeclaredDonor(const Settings& settings)
      : settings_(settings), warning_(settings, "weight", "such a rank is not drawn") {}

  Value* build(BatchProgram& any) override {
    auto& program = dynamic_cast<TrialProgram&>(any);
    const auto number = [&](const char* key) {
      return program.compile_key(settings_, key, Want::number);
    };
    Pool pool{.has_population = !settings_.is("from", "archive"),
              .archive = settings_.is("from", "population") ? nullptr : &program.archive(),
              .top = number("top"),
              .first = number("first"),
              .last = number("last"),
              .ring = number("ring"),
              .weights_below = weigh(program),
              .takes_best = settings_.is("take", "best"),
              .others = program.compile_each(settings_, "not", Want::member)};
    if (pool.ring->shape == Shape::constant && (*pool.ring)[0] == 0) pool.ring = nullptr;
    if (pool.weights_below != nullptr && (pool.archive != nullptr || pool.ring != nullptr)) {
      settings_.refuse("weight", "neither the archive nor a ring has ranks to weigh");
    }
    if (pool.ring != nullptr && pool.archive != nullptr)
      settings_.refuse("ring", "the archive is not on the ring");
    return draw_donors(program, pool);
  }

 private:
  const std::vector<double>* weigh(TrialProgram& program) {
    BatchProgram& ranks = ranks_.emplace(program.run(), program.lanes(), &program);
    ranks.define("k", [&] {
      return ranks.column([](std::size_t k) { return static_cast<double>(k + 1); });
    });
    const Value* weights = ranks.compile_key(settings_, "weight", Want::number);
    if (weights->shape != Shape::column) return nullptr;
    sums_.resize(program.lanes() + 1);
    program.step_once([this, &program, weights] {
      ranks_->evaluate({0, program.group().size()});
      for (std::size_t k = 0; k < program.group().size(); ++k) {
        const double weight = (*weights)[k];
        if (!std::isfinite(weight)) warning_.warn();
        sums_[k + 1] = sums_[k] + (std::isfinite(weight) ? std::max(weight, 0.0) : 0);
      }
    });
    return &sums_;
  }

  const Settings& settings_;
  WarnOnce warning_;
  std::optional<BatchProgram> ranks_;
  std::vector<double> sums_;
};

const Export<DeclaredDonor> declared_donor;

}  // namespace

Value* draw_donors(TrialProgram& program, const Pool& pool) {
  program.settings().need(pool.others.size() + 1);
  Value* donors = program.make(Shape::member);
  program.step(Drawing(program, pool, donors));
  return donors;
}

}  // namespace deft::formulas
