// The result at one point of a user's problem.
#pragma once

#include <string>
#include <vector>

namespace deft {

struct Evaluation {
  double value = 0;
  double violation = 0;
  std::vector<double> outputs{};
  std::string error{};  ///< if it is not empty, the point failed and the numbers mean nothing
};

}  // namespace deft
