// A point of a user's variables whose result is known.
#pragma once

#include <deft/fitness.hpp>

#include <vector>

namespace deft {

struct EvaluatedPoint {
  std::vector<double> x;
  Fitness fitness;
  std::vector<double> constraints{};  ///< every g, then every h; empty if they are not known
};

}  // namespace deft
