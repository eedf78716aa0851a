// The random numbers that place a BBOB function, drawn as COCO draws them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "problems/suites/rotation.hpp"

namespace deft::suites::bbob {

/// Up to here every seed is below the generator's modulus.
inline constexpr std::uint64_t last_instance = 200'000;

// Each of these functions starts afresh from its seed.
Vector uniforms(std::size_t count, std::uint64_t seed);
Vector normals(std::size_t count, std::uint64_t seed);
Table rotation(std::size_t dimension, std::uint64_t seed, CheckForStop check);
/// A point on a grid in [−4, 4), with no coordinate 0.
Vector grid_point(std::size_t dimension, std::uint64_t seed);
/// The optimum's value: in hundredths, from −1000 to 1000.
double least_value(std::uint64_t seed);

}  // namespace deft::suites::bbob
