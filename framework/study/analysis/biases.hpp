// Results that give a function's value, which is the error plus the function's bias.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/analysis/source.hpp"

namespace deft {

/// Turns the results of these algorithms from values into errors; those in a store are errors
/// already. Throws BadInput for a name that no other source has, or a problem without a known bias.
void subtract_biases(const Host& host, const std::vector<std::string>& algorithms,
                     std::vector<Source>& sources);

/// A warning for each algorithm whose errors look like values: on every function that has a
/// positive bias they are at least that, and mostly not far above it.
std::vector<std::string> doubts_about_biases(const Host& host, const Source& source);

}  // namespace deft
