// Eight xoshiro256++ generators side by side.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace deft {

inline constexpr std::size_t generators = 8;
inline constexpr std::size_t words_a_step = 2 * generators;

/// Each generator has a column.
using XoshiroState = std::array<std::array<std::uint64_t, generators>, 4>;

/// In each step every generator gives two words, the low one first. The block holds whole steps,
/// and both arguments are aligned to 64 bytes.
void generate_words(XoshiroState& state, std::span<std::uint32_t> block);

}  // namespace deft
