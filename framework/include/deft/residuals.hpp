// The residuals of an objective that is a sum of squares, and not only their sum.
#pragma once

#include <deft/fitness.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// Where a local search has ended.
struct LocalOptimum {
  Fitness fitness;
  double tolerance;  ///< how far the value may be above the exact optimum's
  /// Whether it is a single point inside the bounds. Many starts of a fit end where the model is
  /// flat or is held by a bound, so agreement on such a place says little.
  bool is_isolated;
};

/// Run::squares points to this if the objective is a sum of squares. Read that pointer while the
/// run is under way, and not in a constructor.
class SumOfSquares {
 public:
  virtual ~SumOfSquares() = default;

  /// The best fitness of the whole search, including the runs of other algorithms in it.
  virtual Fitness best() const = 0;
  /// Hands out the user's next starting guess, once. It is empty if none is left. A guess often
  /// lies in the right basin although its value is poor.
  virtual std::span<const double> take_guess() = 0;
  /// Reports the end of a local search whose start owed nothing to the earlier ones. A fit without
  /// a budget stops once such searches keep agreeing.
  virtual void note(const LocalOptimum& optimum) = 0;
};

/// With this ability, a Strategy gets the residuals of the trials that it chooses. They are handed
/// over and not copied, since a fit may have millions of rows.
class [[gnu::visibility("default")]] WantsResiduals {
 public:
  virtual ~WantsResiduals() = default;

  /// Returns where the residuals of the k-th trial that it has just proposed go, or null. The host
  /// may ask several times, and assigns them before `observe`. The vector is left empty if the
  /// trial has none, as when it fails.
  virtual std::vector<double>* room_for_residuals(std::size_t k) = 0;
};

}  // namespace deft
