// Comparing algorithms over many functions.
#pragma once

#include "study/analysis/comparison.hpp"

namespace deft {

/// The algorithm with the best mean rank; none if no function has them all.
std::optional<std::string> leader_of(const std::vector<FunctionResults>& functions,
                                     const std::vector<std::string>& algorithms);
/// The algorithm that meets the most others, summed over the functions.
std::string most_compared(const std::vector<FunctionResults>& functions,
                          const std::vector<std::string>& algorithms);

Ranking rank(const Study& study, const std::vector<FunctionResults>& functions,
             const std::vector<std::string>& algorithms, const std::string& baseline);

}  // namespace deft
