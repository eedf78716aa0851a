// What `deft minimize` prints at its end.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "minimize/problem/problem_file.hpp"

namespace deft::cli {

/// The lines for what `solution_json` gives.
std::string solution_text(const ProblemFile& problem, const nlohmann::ordered_json& solution);

}  // namespace deft::cli
