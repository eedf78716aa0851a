// Comparing algorithms over many functions.
#pragma once

#include "study/analysis/comparison.hpp"

namespace deft {

/// The algorithm with the best mean rank, or the first if no function has them all.
std::string leader_of(const std::vector<FunctionResults>& functions,
                      const std::vector<std::string>& algorithms);

Ranking rank(const Study& study, const std::vector<FunctionResults>& functions,
             const std::vector<std::string>& algorithms, const std::string& baseline);

}  // namespace deft
