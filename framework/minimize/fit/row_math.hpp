// Vector forms of the functions that take most of a fit's time.
#pragma once

#include <cstddef>
#include <string_view>

namespace deft {

/// Applies exp, ln, log, sin or cos to each number, to within a few units in the last place.
/// Returns false for any other function, or if a number is beyond the vector form's range.
bool apply_to_rows(std::string_view function, const double* numbers, double* results,
                   std::size_t count);

}  // namespace deft
