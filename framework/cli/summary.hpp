// What is printed when an experiment ends.
#pragma once

#include <string>

#include "study/experiment/experiment.hpp"
#include "study/experiment/store.hpp"

namespace deft::cli {

/// Mean errors, the children's contributions, and the verdict.
std::string summary_of(const Host& host, const Experiment& experiment, Store results,
                       const std::string& folder);

}  // namespace deft::cli
