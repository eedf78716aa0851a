// How many threads are worth starting.
#pragma once

#include <cstddef>

namespace deft {

/// The cores that this process may use, and has the time of.
std::size_t available_cores();

}  // namespace deft
