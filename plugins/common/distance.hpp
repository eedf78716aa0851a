// Euclidean lengths, summed in one order on every vector target.
#pragma once

#include <deft/formula.hpp>
#include <deft/vector.hpp>

#include <array>
#include <cstddef>

namespace deft {

template <Formula A>
double squared_length(A a, std::size_t dimension) {
  std::array<double, row_block> sums{};
  std::size_t j = 0;
  for (; j + row_block <= dimension; j += row_block) {
#pragma omp simd
    for (std::size_t lane = 0; lane < row_block; ++lane) sums[lane] += a[j + lane] * a[j + lane];
  }
  double rest = 0;
  for (; j < dimension; ++j) rest += a[j] * a[j];
  for (std::size_t half = row_block / 2; half > 0; half /= 2) {
    for (std::size_t lane = 0; lane < half; ++lane) sums[lane] += sums[half + lane];
  }
  return sums[0] + rest;
}

inline double squared_distance(Point a, Point b, std::size_t dimension) {
  return squared_length(a - b, dimension);
}

}  // namespace deft
