// Lets a recorder see every trial of a run, whichever engine or child has made it.
#pragma once

#include <deft/trials.hpp>

#include <cstddef>
#include <span>

#include "host/engine/population.hpp"

namespace deft {

/// Stands for the top strategy, where a position in Algorithm::children is expected.
inline constexpr auto no_child = static_cast<std::size_t>(-1);

/// A generation that has been selected, and whose winners have not yet taken their seats.
struct SelectedGeneration {
  const Population& population;
  std::span<const Trial> trials;
  std::span<const Control> controls;
  /// For each trial, the innermost strategy that made it, as a position in the outermost
  /// algorithm's children.
  std::span<const std::size_t> makers;
};

class TrialObserver {
 public:
  virtual ~TrialObserver() = default;
  virtual void see(const SelectedGeneration& generation) = 0;
};

}  // namespace deft
