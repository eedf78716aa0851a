// Measures the competitions' T0, T1 and T2.
#pragma once

#include <deft/rulebook.hpp>

#include <cstddef>
#include <vector>

#include "study/experiment/store.hpp"

namespace deft {

/// The dimension under which a problem is timed and tabled: 0 if each function has just one.
inline std::size_t grouped_dimension(const Rulebook& rulebook, const ProblemKey& problem) {
  return rulebook.dimensions(problem.function) == std::vector{problem.dimension}
             ? 0
             : problem.dimension;
}

/// Evaluates random points in batches, as an algorithm does.
void evaluate_only(const Problem& problem, std::size_t evaluations);

/// Times each algorithm on each suite and dimension of the experiment, on this thread, and stores
/// each result. Throws Interrupted.
void time_algorithms(const Host& host, const Experiment& experiment, Store& store);

}  // namespace deft
