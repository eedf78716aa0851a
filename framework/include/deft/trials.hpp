// The batch of points that one generation evaluates.
#pragma once

#include <deft/constrained.hpp>
#include <deft/fitness.hpp>
#include <deft/formula.hpp>
#include <deft/group.hpp>
#include <deft/points.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace deft {

inline constexpr auto no_seat = static_cast<std::size_t>(-1);

/// The control parameters of one trial.
struct Control {
  double F = 0;
  double CR = 0;
};

struct Trial {
  const Member* target = nullptr;  ///< as it was when the trial was proposed
  Point x{};  ///< as it was evaluated: the host may have moved it onto a linear constraint
  Fitness fitness = failed;
  std::size_t replaces = no_seat;  ///< the seat that the selection gave it
  bool competes = true;            ///< if not, it is evaluated but never enters the population
  bool pooled = false;             ///< it contests any seat, and not just its target's

  bool improved() const { return fitness < target->fitness; }
  bool accepted() const { return replaces != no_seat; }
};

class Trials {
 public:
  /// Up to `capacity` trials need no further memory.
  Trials(std::size_t capacity, std::size_t dimension);

  /// Appends a trial for each target and returns the rows to fill, which are valid until the next
  /// call. The group must stay as it is until the generation has been observed.
  Rows add(const Group& group, Positions targets);

  /// Where a strategy may note the F and CR of its trials, for others to learn from. They start
  /// at 0. Valid until the next `add`.
  std::span<Control> controls(std::size_t first) {
    return std::span(controls_).subspan(first, size_ - first);
  }

  /// The points from `first` on, for a composition that changes what its children have proposed.
  /// Valid until the next `add`.
  Rows points(std::size_t first) { return points_.rows().slice(first, size_ - first); }
  const Member& target(std::size_t k) const { return *trials_[k].target; }

  /// Keeps all trials from `first` on out of the population.
  void withhold(std::size_t first);
  /// Lets all trials from `first` on contest any seat.
  void pool(std::size_t first);

  /// Drops this batch. The run goes on with a fresh population of about this size, never smaller
  /// than the first unless the strategy is Restarting, and with every part made anew.
  void restart(std::size_t population) { restart_ = population; }

  std::size_t size() const { return size_; }

 private:
  friend class Generations;
  friend class Screening;

  Matrix points_;
  std::vector<Trial> trials_;
  std::vector<Control> controls_;
  std::size_t size_ = 0;
  std::optional<std::size_t> restart_;
};

/// A generation after selection. The population changes only once everyone has observed it.
struct Outcome {
  std::span<const Trial> own;  ///< the observer's trials, in the order proposed; possibly none
  std::span<const Trial> all;
  std::span<const Control> controls{};  ///< one for each of `all`; see Trials::controls
  ConstraintValues constraints{};       ///< a row for each of `all`

  /// Each constraint's value for an element of `own` or `all`. It is empty without constraints.
  std::span<const double> constraints_of(const Trial& trial) const {
    return constraints.rows[static_cast<std::size_t>(&trial - all.data())];
  }
};

}  // namespace deft
