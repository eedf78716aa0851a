// What the ranks of an experiment must agree on, and what rank 0 tells the others of its store.
#pragma once

#include <string>
#include <vector>

#include "study/cluster/cluster.hpp"

namespace deft {

/// If two ranks agree on these, a job's number means the same run to both.
std::vector<Cluster::Agreement> agreements_for(const Host& host, const Experiment& experiment,
                                               const Shard& shard);

/// Only rank 0 reads the store, which may have given its experiment stored definitions.
std::string pack_definitions(const Experiment& experiment);
void use_definitions(const std::string& bytes, Host& host, Experiment& experiment);

}  // namespace deft
