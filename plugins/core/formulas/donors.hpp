// Drawing an individual for each trial.
#pragma once

#include <vector>

#include "core/formulas/trial_program.hpp"

namespace deft::formulas {

/// The keys of a donor. A null value sets no limit.
struct Pool {
  bool has_population = true;
  const Archive* archive = nullptr;
  Value* top = nullptr;
  Value* first = nullptr;
  Value* last = nullptr;
  Value* ring = nullptr;
  const std::vector<double>* weights_below = nullptr;  ///< at k, the sum over the ranks below k
  bool takes_best = false;
  std::vector<Value*> others{};  ///< the donor differs from these members, if it can
};

/// The step that fills `donors` from the pool.
std::function<void(Lanes)> drawing(TrialProgram& program, const Pool& pool, Value* donors);

}  // namespace deft::formulas
