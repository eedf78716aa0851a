// Loops that use the widest vector instructions of the processor they run on.
#pragma once

#include <cstddef>

namespace deft {

enum class VectorTarget { baseline, avx2, avx512 };

/// The instruction set in use: the widest available, unless DEFT_VECTOR names a narrower one.
VectorTarget vector_target();

/// Rows of points are padded to a multiple of this many coordinates, so loops need no remainder.
inline constexpr std::size_t row_block = 8;

constexpr std::size_t padded(std::size_t dimension) {
  return (dimension + row_block - 1) / row_block * row_block;
}

/// Calls `step(j)` for every coordinate of a padded row. The steps must not depend on each other.
template <class Step>
void each_coordinate(std::size_t dimension, Step step) {
  for (std::size_t block = 0; block < dimension; block += row_block) {
#pragma omp simd
    for (std::size_t lane = 0; lane < row_block; ++lane) step(block + lane);
  }
}

namespace detail {

#ifdef __x86_64__
template <class Body>
[[gnu::target("avx512f,avx512vl,avx512dq,avx512bw,fma,bmi2"), gnu::flatten]] void with_avx512(
    const Body& body) {
  body();
}

template <class Body>
[[gnu::target("avx2,fma,bmi2"), gnu::flatten]] void with_avx2(const Body& body) {
  body();
}
#endif

}  // namespace detail

/// Compiles `body`, and all that it calls, once for each vector target, and runs the right one.
template <class Body>
void vectorised(const Body& body) {
#ifdef __x86_64__
  const VectorTarget target = vector_target();
  if (target == VectorTarget::avx512) return detail::with_avx512(body);
  if (target == VectorTarget::avx2) return detail::with_avx2(body);
#endif
  body();
}

}  // namespace deft
