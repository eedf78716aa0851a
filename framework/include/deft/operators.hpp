// The steps of a DE trial, in the order that they run: adaptation, mutation, crossover, repair.
#pragma once

#include <deft/formula.hpp>
#include <deft/group.hpp>
#include <deft/part.hpp>
#include <deft/points.hpp>
#include <deft/random.hpp>
#include <deft/trials.hpp>
#include <deft/vector.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

namespace deft {

/// The trials in the making. Entry k of each list belongs to trial k.
///
/// A strategy may hand its parts several broods in one generation, as `de` does to update
/// immediately or to make a trial again. Parts then tell which trials they have from where the
/// lists start, so the strategy must keep two rules:
///
/// - The `targets` of all those broods are subspans of one array, in which trial k of the
///   generation has entry k. The same holds for their `bases`. A copy of the entries will not do.
/// - The first brood of the generation starts at trial 0.
struct Brood {
  const Group& group;
  Positions targets;
  Positions bases;  ///< the members that the mutants start from; see Mutation::choose_bases
  std::span<Control> controls;
  Rows points;  ///< the mutants, which crossover and repair change in place

  std::size_t size() const { return targets.size(); }
  Point target(std::size_t k) const { return group[targets[k]].x; }

  /// Sets each point k to the Formula that `formula(k)` returns, in vector code.
  template <class MakeFormula>
  void set_each(const MakeFormula& formula) const {
    vectorised([&] {
      // Copies, which the compiler can keep in registers.
      const Rows rows = points;
      const MakeFormula formula_of = formula;
      for (std::size_t k = 0; k < rows.size(); ++k) assign(rows[k], formula_of(k));
    });
  }
};

class Adaptation : public Part {
 public:
  static constexpr const char* kind = "adaptation";

  /// Fills `brood.controls`.
  virtual void sample(const Brood& brood) = 0;

  /// Called every generation. `controls[k]` made `outcome.own[k]`.
  virtual void observe(const Outcome& /*outcome*/, std::span<const Control> /*controls*/) {}
};

class Mutation : public Part {
 public:
  static constexpr const char* kind = "mutation";

  /// Fills `brood.points`.
  virtual void mutate(const Brood& brood) = 0;

  /// For a mutation whose base should bear on F: it names the bases before the adaptation runs.
  virtual Positions choose_bases(const Group& /*group*/, Positions targets) { return targets; }

  /// Called every generation.
  virtual void observe(const Outcome& /*outcome*/) {}
};

class Crossover : public Part {
 public:
  static constexpr const char* kind = "crossover";

  /// Mixes each of `brood.points` with its target.
  virtual void cross(const Brood& brood) = 0;

  /// Called every generation.
  virtual void observe(const Outcome& /*outcome*/) {}
};

class Repair : public Part {
 public:
  static constexpr const char* kind = "repair";

  /// Brings every coordinate of `brood.points` inside the bounds, NaN included. It is not called
  /// for a brood that is inside already.
  virtual void repair(const Brood& brood) = 0;
};

/// Draws positions that differ from each other and from those it starts with, eight in all at most.
class Distinct {
 public:
  explicit Distinct(Random& random) : random_(random) {}
  Distinct(Random& random, std::size_t excluded) : random_(random), taken_{excluded}, count_(1) {}

  /// Uniform among the positions below `size` that are not taken. There must be one.
  std::size_t below(std::size_t size) {
    std::size_t position = random_.below(size);
    while (taken(position)) [[unlikely]] {
        position = random_.below(size);
      }
    return taken_.at(count_++) = position;
  }

 private:
  bool taken(std::size_t position) const {
    for (std::size_t i = 0; i < count_; ++i) {
      if (taken_[i] == position) return true;
    }
    return false;
  }

  Random& random_;
  std::array<std::size_t, 8> taken_;
  std::size_t count_ = 0;
};

}  // namespace deft
