// The runs of an experiment, numbered.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "study/experiment/result.hpp"

namespace deft {

/// For Protocol::epsilon: what a user's problem with such constraints has by default.
double epsilon_for(const Problem& problem);

/// Every algorithm meets every problem once before any meets one twice, so an experiment that is
/// cut short is still balanced, and its pace so far predicts the rest.
class Plan {
 public:
  struct Job {
    RunKey key;
    const Algorithm& algorithm;
    const Problem& problem;
    std::size_t budget;
    std::vector<std::size_t> checkpoints;  ///< the competition's, where the trace must be exact
  };

  /// The experiment must outlive the plan.
  explicit Plan(const Experiment& experiment);

  std::size_t size() const { return problems_.size() * algorithms_.size() * experiment_.runs; }
  Job operator[](std::size_t index) const;
  /// Nothing if the run is not part of this experiment.
  std::optional<std::size_t> index_of(const RunKey& key) const;

 private:
  const Experiment& experiment_;
  std::vector<ProblemKey> problems_;               // in order
  std::map<std::string, std::size_t> algorithms_;  // by name in lower case
};

}  // namespace deft
