// Telling whether a store's runs are still those of the user's function.
#pragma once

#include "study/experiment/store.hpp"

namespace deft {

/// Evaluates the points of the best and the worst stored run of an own problem again, allowing for
/// noise. It is true if the store has no such run.
bool gives_stored_results(const Store& store, const ProblemKey& key, const Problem& problem);

}  // namespace deft
