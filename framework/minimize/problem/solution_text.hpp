// The parts of a solution in words, as the terminal and the report both show them.
#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "minimize/problem/variables.hpp"

namespace deft {

/// "0.4053 ± 0.0081": the error has two digits, and the value ends in the same place.
std::string with_error(double value, double error);

// All of these read what `solution_json` gives.

/// The variable's value, with its standard error if it has one. A fit's other values are rounded.
std::string value_text(const VariableList& list, const nlohmann::ordered_json& solution,
                       std::size_t variable);
/// "lower" or "upper" if the variable is on that bound; otherwise it is empty.
std::string bound_reached(const VariableList& list, const nlohmann::ordered_json& solution,
                          std::size_t variable);
/// Sentences on the variables that a fit has not determined, or that are on a bound.
std::vector<std::string> caveats_of(const VariableList& list,
                                    const nlohmann::ordered_json& solution);
/// How many independent starts ended at the best value; it is empty if there were none.
std::string agreement_text(const nlohmann::ordered_json& solution);

}  // namespace deft
