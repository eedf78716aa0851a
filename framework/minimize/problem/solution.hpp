// The result of a search in the problem's own terms.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "minimize/core/search.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft {

/// What `deft minimize --json` prints. Some evaluation must have worked. A formula's
/// standard errors are worked out here, which takes a few evaluations for each variable.
nlohmann::ordered_json solution_json(const ProblemFile& problem, const Search& search);

/// That as text. A path in a warning need not be UTF-8.
std::string dumped(const nlohmann::ordered_json& solution);

/// Prints the warnings of a fit's solution on the standard error.
void warn_of_fit(const nlohmann::ordered_json& solution);

/// For a search that a signal or an exception has cut short. It prints to the standard error, and
/// nothing if there is no best point yet.
void show_best_so_far(const ProblemFile& problem, const Search& search);

}  // namespace deft
