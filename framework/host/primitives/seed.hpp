// Deriving independent seeds from one another.
#pragma once

#include <cstdint>
#include <string_view>

namespace deft {

/// A new seed from a seed and a label, by the SplitMix64 finaliser.
constexpr std::uint64_t derive_seed(std::uint64_t seed, std::uint64_t label) {
  const auto mix = [](std::uint64_t z) {
    z += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  };
  return mix(mix(seed) + label);
}

constexpr std::uint64_t derive_seed(std::uint64_t seed, std::string_view label) {
  for (const char letter : label) seed = derive_seed(seed, static_cast<unsigned char>(letter));
  return seed;
}

}  // namespace deft
