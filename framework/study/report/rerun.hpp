#pragma once

#include <string>
#include <vector>

#include "study/experiment/store.hpp"

namespace deft {

/// Experiment files, with no default left out, that together do a store's runs again. There is one
/// for each dimension, or more if algorithms ran on different problems or unequally often.
std::vector<std::string> experiment_files(const StoredSettings& settings);

}  // namespace deft
