// What a part may know about the run that it serves.
#pragma once

#include <deft/bounds.hpp>
#include <deft/choices.hpp>
#include <deft/fitness.hpp>
#include <deft/formula.hpp>
#include <deft/random.hpp>

#include <cstddef>
#include <span>
#include <string_view>

namespace deft {

struct Census;
class SumOfSquares;

namespace detail {
struct Shared;
}

/// Takes the numbers that show how a run goes, such as a control's mean in this generation.
class Gauges {
 public:
  virtual ~Gauges() = default;
  virtual void note(std::string_view name, double value) = 0;
};

/// The host owns this and keeps it up to date. It outlives the parts, so they keep a reference.
struct Run {
  const Bounds& bounds;
  Random& random;
  std::size_t dimension;
  std::size_t budget;
  std::size_t seats;       ///< every Member::seat is below this: the size of per-individual state
  std::size_t population;  ///< the number of individuals now
  std::size_t min_population;  ///< the fewest that the strategy can work with
  double bias = 0;             ///< see Problem::bias
  std::size_t evaluations = 0;
  std::size_t generation = 0;  ///< 1 for the first trials, also after a restart
  Fitness best = failed;       ///< the best of all points evaluated, in the population or not
  Point best_point{};
  std::size_t restarts = 0;
  /// How often constraints have tightened. A fitness remembered from before is then too good.
  std::size_t tightenings = 0;
  Gauges* gauges = nullptr;                  ///< null unless this generation is being recorded
  bool immediate = false;                    ///< see deft/immediate.hpp
  mutable detail::Shared* shared = nullptr;  ///< see deft/shared.hpp
  detail::Shared* lasting = nullptr;         ///< see deft/shared.hpp
  Census* census = nullptr;                  ///< see deft/census.hpp; it is null outside an engine
  std::size_t spare_seats = 0;      ///< those of the seats that only a growing population fills
  SumOfSquares* squares = nullptr;  ///< see deft/residuals.hpp
  std::span<const Choice> choices{};

  /// The N of formulas: the size of the first population, or of a larger one after a restart.
  std::size_t first_size() const { return seats - spare_seats; }

  /// The share of the budget that is spent.
  double progress() const { return static_cast<double>(evaluations) / static_cast<double>(budget); }
};

}  // namespace deft
