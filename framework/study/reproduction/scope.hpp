// Works out which runs of a study's experiments a table, a figure or a claim is about.
#pragma once

#include <string>
#include <vector>

#include "host/config/library.hpp"
#include "study/reproduction/study_file.hpp"

namespace deft {

/// These keys, followed by those of a scope.
std::vector<std::string> with_scope_keys(std::vector<std::string> keys);

/// The algorithms of the experiments that the pattern stands for. If there is none, it fails at
/// the node.
std::vector<std::string> algorithms_named(const Node& place, const std::string& pattern,
                                          const std::vector<NamedExperiment>& experiments);

/// A later layer's key replaces an earlier one's. `recording` is the kind that the runs need,
/// unless the measure needs one. Throws BadInput.
Scope read_scope(const Layers& layers, const std::vector<NamedExperiment>& experiments,
                 const std::string& recording = "");

}  // namespace deft
