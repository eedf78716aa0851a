// Expands the `sweep` of an experiment's algorithm into variants.
#pragma once

#include <string>
#include <vector>

#include "host/config/node.hpp"

namespace deft {

struct Variant {
  std::string suffix;           ///< for the name, such as " F=0.5 CR=0.9"
  std::vector<Node> overrides;  ///< each a layer of the algorithm
};

/// One variant for each combination of the values. The keys are paths such as
/// `strategy.adaptation.F`; the first varies slowest.
std::vector<Variant> expand_sweep(const Node& sweep);

}  // namespace deft
