// What a fit adds to the result of a search.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "minimize/core/search.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft {

/// Adds the keys and the warnings that docs/reference/fitting.md lists. It does nothing unless the
/// objective sums over data or is a sum of squares.
void add_fit_results(const ProblemFile& problem, const Search& search,
                     nlohmann::ordered_json& solution);

}  // namespace deft
