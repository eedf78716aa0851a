// What `deft minimize` prints in the end.
#pragma once

#include "minimize/core/search.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft::cli {

/// Some evaluation must have worked. Returns whether the point is feasible.
bool print_solution(const ProblemFile& problem, const Search& search, bool json);

}  // namespace deft::cli
