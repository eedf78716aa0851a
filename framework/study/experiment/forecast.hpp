// How long runs will take, from short trials before they start.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>

#include "study/experiment/plan.hpp"

namespace deft {

/// Times a problem's evaluations and an algorithm's own work once each, and adds them up for a run.
class Forecast {
 public:
  /// Seconds on one thread, if the run spends its whole budget. The problem must be a suite's: one
  /// of the user's own may be costly, and is never evaluated outside a run.
  double seconds_for(const Plan::Job& job);

 private:
  // These hold seconds for one evaluation.
  std::map<ProblemKey, double> evaluating_;
  std::map<std::pair<std::string, std::size_t>, double>
      searching_;  // by configuration and dimension
};

}  // namespace deft
