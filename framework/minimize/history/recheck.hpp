// Telling whether a stored result is still that of the user's function.
#pragma once

#include "minimize/core/evaluator.hpp"
#include "minimize/core/model.hpp"

namespace deft {

/// Evaluates the point again. If the numbers differ, it evaluates it a few more times, and accepts
/// a difference that their noise explains. `rounding` is how far the stored numbers may be off.
bool gives_again(const HistoryEntry& stored, const Model& model, const Evaluator& evaluator,
                 double rounding = 0);

}  // namespace deft
