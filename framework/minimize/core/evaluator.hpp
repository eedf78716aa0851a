// What gives a user's problem its values: a function, a formula, a fit or a program.
#pragma once

#include <string>

#include "minimize/core/evaluation.hpp"

namespace deft {

class Evaluator {
 public:
  /// How many points it should get in one call.
  enum class Portion {
    batch,  ///< a whole batch, since it is vectorised or too quick for less
    any,    ///< a batch, unless each result has to be stored or timed, or has residuals
    point   ///< one, since it takes long
  };

  virtual ~Evaluator() = default;

  virtual Portion portion() const = 0;
  /// Fills the results, which have been reset for these points. A program that gets one point runs
  /// in `folder`, if that is not empty; the caller removes it.
  virtual void evaluate(Batch points, BatchResults& results, const std::string& folder) const = 0;
};

}  // namespace deft
