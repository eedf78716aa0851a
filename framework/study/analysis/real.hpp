// Counts in formulas.
#pragma once

#include <cstddef>

namespace deft {

inline double real(std::size_t count) { return static_cast<double>(count); }

}  // namespace deft
