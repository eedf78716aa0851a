// Sorting the values of a population, without the branches that a processor cannot predict.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace deft {

inline constexpr std::size_t most_to_order = 2048;

/// Writes the positions of the values, least first, and equals in their own order. None is NaN.
void order_values(std::span<const double> values, std::span<std::uint16_t> order);

}  // namespace deft
