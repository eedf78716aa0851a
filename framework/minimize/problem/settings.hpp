// The keys of a problem file that say how to search. Python and C++ pass their arguments through
// them too, so each has one default and one message.
#pragma once

#include <cstddef>
#include <string>

#include "host/config/host.hpp"
#include "minimize/core/search_settings.hpp"

namespace deft {

// All of these throw BadInput.

/// All but the algorithms. `variables` counts those that are not fixed.
SearchSettings read_settings(const Node& root, std::size_t variables);
double read_tolerance(const Node& root);

/// Gives the settings the algorithm under the key `algorithm`. The host and the node must outlive
/// them.
void read_algorithms(Host& host, const Node& root, SearchSettings& settings);
/// What a report calls the algorithm under that key; it is empty for a mapping that names none.
std::string algorithm_label(const Node& algorithm);
/// The bundled algorithm for SearchSettings::spare_algorithm.
const Node& spare_file(Host& host, SpareKind kind);

}  // namespace deft
