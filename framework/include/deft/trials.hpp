// The batch of points that one generation evaluates.
#pragma once

#include <deft/fitness.hpp>
#include <deft/formula.hpp>
#include <deft/group.hpp>
#include <deft/points.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

inline constexpr auto no_seat = static_cast<std::size_t>(-1);

struct Trial {
  const Member* target = nullptr;  ///< as it was when the trial was proposed
  Point x{};
  Fitness fitness = failed;
  std::size_t replaces = no_seat;  ///< the seat that the selection gave it
  bool competes = true;            ///< if not, it is evaluated but never enters the population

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

  /// Keeps all trials from `first` on out of the population.
  void withhold(std::size_t first);

  std::size_t size() const { return size_; }

 private:
  friend class Engine;

  Matrix points_;
  std::vector<Trial> trials_;
  std::size_t size_ = 0;
};

/// A generation after selection. The population changes only once everyone has observed it.
struct Outcome {
  std::span<const Trial> own;  ///< the observer's trials, in the order proposed; possibly none
  std::span<const Trial> all;
};

}  // namespace deft
