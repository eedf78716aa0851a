// The host's control over which vector code runs.
#pragma once

#include <deft/vector.hpp>

#include <string_view>
#include <vector>

namespace deft {

std::string_view name_of(VectorTarget target);

/// The vector targets that this processor can run, narrowest first.
const std::vector<VectorTarget>& available_vector_targets();

/// The target that Highway reports for its kernels.
VectorTarget kernel_target();

/// Switches the host and all plugins to an available target. No run may be under way.
void use_vector_target(VectorTarget target);

}  // namespace deft
