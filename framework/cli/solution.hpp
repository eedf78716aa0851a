// What `deft minimize` prints in the end.
#pragma once

#include "minimize/solver/solver.hpp"

namespace deft::cli {

/// Some evaluation must have worked. Returns whether the point is feasible.
bool print_solution(const ProblemFile& task, const Solver& solver, bool json);

}  // namespace deft::cli
