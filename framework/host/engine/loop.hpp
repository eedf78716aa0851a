// What makes an engine's batches: one population, or other engines.
#pragma once

#include <deft/constrained.hpp>
#include <deft/group.hpp>
#include <deft/points.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// A point that was better than all before it.
struct Improvement {
  std::size_t evaluation;  ///< from 1
  Fitness fitness;
};

/// What one strategy in the tree has done so far, its own children included.
struct Contribution {
  std::size_t evaluations = 0;
  std::size_t successes = 0;     ///< trials better than their targets
  std::size_t improvements = 0;  ///< trials better than every point before them

  friend bool operator==(const Contribution&, const Contribution&) = default;
  void operator+=(const Contribution& more) {
    evaluations += more.evaluations;
    successes += more.successes;
    improvements += more.improvements;
  }
};

/// What else is known of a batch that has been evaluated.
struct BatchDetails {
  ConstraintValues constraints{};
  ConstRows moved{};  ///< if it has a dimension, these points were evaluated in place of the batch

  bool has_moved() const { return moved.dimension() > 0; }
  BatchDetails slice(std::size_t first, std::size_t count) const {
    BatchDetails part{constraints, moved.slice(first, count)};
    part.constraints.rows = constraints.rows.slice(first, count);
    return part;
  }
};

/// The results of a batch, as the outermost engine has judged them.
struct BatchOutcome {
  std::span<const Fitness> results;  ///< with `failed` for NaN and infinity
  std::span<const Improvement> improvements;
  std::size_t before;  ///< the evaluations before the first result
  bool is_last;        ///< only the last batch can have been cut short
  BatchDetails details;

  BatchOutcome slice(std::size_t first, std::size_t count) const {
    return {results.subspan(first, count), improvements, before + first, is_last,
            details.slice(first, count)};
  }

  /// Counts the batch's evaluations and improvements. Successes are left to the caller, which knows
  /// the trials.
  Contribution contribution() const {
    const auto is_here = [&](const Improvement& each) {
      return before < each.evaluation && each.evaluation <= before + results.size();
    };
    const auto found = std::count_if(improvements.begin(), improvements.end(), is_here);
    return {results.size(), 0, static_cast<std::size_t>(found)};
  }
};

/// The source of an engine's batches. Engine and Subrun describe the functions of the same names.
class Loop {
 public:
  virtual ~Loop() = default;

  virtual void start_from(ConstRows points) = 0;
  virtual void inherit(std::span<const Member> members) = 0;
  virtual void relax(double share) = 0;
  virtual bool relaxed() const = 0;

  /// Has the strategy propose its next generation, unless one is under way. `ask` does so too.
  virtual void prepare_batch() {}
  /// Whether the generation that was last proposed ended in a request for a fresh population.
  virtual bool restart_requested() const { return false; }
  /// Returns from 1 to `most` points. Each call is followed by a `tell`.
  virtual ConstRows ask(std::size_t most) = 0;
  virtual std::vector<double>* room_for_residuals(std::size_t k) = 0;
  /// Returns the batch's successes, if the loop is a child's.
  virtual std::size_t tell(const BatchOutcome& outcome) = 0;
  virtual void charge(std::size_t /*evaluations*/) {}

  virtual const Group& population() const = 0;
  virtual double violation_of(const Member& member) const = 0;
  virtual void admit(const Member& newcomer, std::size_t seat) = 0;
};

}  // namespace deft
