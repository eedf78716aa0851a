// Mutation, binomial crossover, the check of the bounds and the repair in one pass over the rows.
// The strategy joins the parts that are able to. They draw the same numbers and give the same bits
// as apart.
#pragma once

#include <deft/operators.hpp>
#include <deft/run.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "common/binomial.hpp"

namespace deft {

/// The trials from `first` on, as a brood of their own.
inline Brood slice(const Brood& brood, std::size_t first, std::size_t count) {
  return {brood.group, brood.targets.subspan(first, count), brood.bases.subspan(first, count),
          brood.controls.subspan(first, count), brood.points.slice(first, count)};
}

/// A repair that draws nothing and changes no trial that is inside the bounds. So it can be given a
/// few trials at a time, while they are in the cache.
class [[gnu::visibility("default")]] FusedRepair : public Repair{};

/// A binomial crossover that can take its mutants as formulas, before they have been written.
class [[gnu::visibility("default")]] FusedCrossover : public Crossover {
 public:
  /// What it notes of the coordinates that each trial keeps from its target.
  enum class Notes { nothing, how_many, which };

  explicit FusedCrossover(const Run& run, Notes notes = Notes::nothing)
      : run_(run),
        counts_(notes >= Notes::how_many ? run.seats : 0),
        marks_(notes >= Notes::which ? run.seats * padded(run.dimension) : 0) {}

  /// The strategy promises that this repair is the next step after each `cross`.
  virtual void fuse_with(FusedRepair & repair) { repair_ = &repair; }

  /// Writes the trials of the mutants `mutant_of(k)`. The next `cross` has only the rest to do.
  template <class MutantOf>
  void mix(const Brood& brood, const MutantOf& mutant_of) {
    const auto note = [this, counts = !counts_.empty()](std::size_t k, const CrossoverMask& mask) {
      if (!counts) return;
      counts_[k] = count_kept(mask);
      if (!marks_.empty()) mark_kept(k, mask);
    };
    is_inside_ = true;
    const auto mend = [&](std::size_t first, std::size_t count) {
      if (repair_ != nullptr) return repair_->repair(slice(brood, first, count));
      is_inside_ = false;
    };
    cross_binomially(run_, brood.points, brood.controls, mutant_of, targets_of(brood), note, mend);
    is_mixed_ = true;
  }

  void cross(const Brood& brood) override {
    if (!is_mixed_) mix(brood, [rows = brood.points](std::size_t k) { return Point(rows[k]); });
    is_mixed_ = false;
  }

  /// Whether it knows the trials that it last crossed to be inside the bounds.
  bool is_inside() const { return is_inside_; }

 protected:
  const Run& run() const { return run_; }
  /// How many coordinates trial k has kept, and whether j is one of them.
  std::uint32_t kept(std::size_t k) const { return counts_[k]; }
  bool has_kept(std::size_t k, std::size_t j) const {
    return marks_[k * padded(run_.dimension) + j] != 0;
  }
  /// A subclass calls this if it changes the trials after `cross`. It then fuses with no repair.
  void note_change() { is_inside_ = false; }

 private:
  void mark_kept(std::size_t k, const CrossoverMask& mask) {
    std::uint32_t* marks = &marks_[k * padded(run_.dimension)];
    each_coordinate(run_.dimension, [=](std::size_t j) { marks[j] = mask.drew(j) ? 0 : 1; });
    marks[mask.forced] = 0;
  }

  std::uint32_t count_kept(const CrossoverMask& mask) const {
    const auto size = static_cast<std::uint32_t>(run_.dimension);
    if (mask.threshold <= 0) return size - 1;
    const auto last =
        static_cast<std::uint32_t>(std::min<std::int64_t>(mask.threshold - 1, UINT32_MAX));
    std::array<std::uint32_t, row_block> counts{};
    for (std::uint32_t first = 0; first < size; first += row_block) {
      const std::uint32_t* words = mask.words + first;
#pragma omp simd
      for (std::uint32_t lane = 0; lane < row_block; ++lane) {
        counts[lane] += (words[lane] > last ? 1U : 0U) & (lane < size - first ? 1U : 0U);
      }
    }
    std::uint32_t count = 0;
    for (const std::uint32_t each : counts) count += each;
    return count - (mask.drew(mask.forced) ? 0 : 1);
  }

  const Run& run_;
  std::vector<std::uint32_t> counts_;
  std::vector<std::uint32_t> marks_;
  FusedRepair* repair_ = nullptr;
  bool is_mixed_ = false;
  bool is_inside_ = false;
};

/// A mutation that makes all its draws before it writes a point, and so can leave the writing to a
/// FusedCrossover.
class [[gnu::visibility("default")]] FusedMutation : public Mutation {
 public:
  /// The strategy promises to call this crossover after each `mutate`, with nothing in between.
  void fuse_with(FusedCrossover & crossover) { crossover_ = &crossover; }

  /// As Brood::set_each, but `mutant_of` must draw nothing.
  template <class MutantOf>
  void set_mutants(const Brood& brood, const MutantOf& mutant_of) const {
    crossover_ != nullptr ? crossover_->mix(brood, mutant_of) : brood.set_each(mutant_of);
  }

 private:
  FusedCrossover* crossover_ = nullptr;
};

}  // namespace deft
