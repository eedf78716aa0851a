// Matrix products in vector code, summed in one order on every vector target.
#pragma once

#include <deft/formula.hpp>
#include <deft/points.hpp>
#include <deft/vector.hpp>

#include <array>
#include <cstddef>

namespace deft {

/// Products are made for this many rows at a time.
inline constexpr std::size_t tile_rows = 4;

constexpr std::size_t whole_tiles(std::size_t rows) {
  return (rows + tile_rows - 1) / tile_rows * tile_rows;
}

/// For `tile_rows` rows r from `row` on, and one block of columns j from `column` on:
/// out[r][j] = start(r, j) + Σ factor(r, t)·terms[t][j]. Call it inside `vectorised`.
template <class Start, class Factor>
void sum_tile(Rows out, std::size_t row, std::size_t column, Start start, Factor factor,
              ConstRows terms) {
  std::array<std::array<double, row_block>, tile_rows> sums;
  const auto each_entry = [&](auto visit) {
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_rows; ++r) {
#pragma omp simd
      for (std::size_t lane = 0; lane < row_block; ++lane) visit(r, lane);
    }
  };
  each_entry([&](std::size_t r, std::size_t j) { sums[r][j] = start(row + r, column + j); });
  for (std::size_t t = 0; t < terms.size(); ++t) {
    const double* term = terms[t].data() + column;
    each_entry([&](std::size_t r, std::size_t j) { sums[r][j] += factor(row + r, t) * term[j]; });
  }
  each_entry([&](std::size_t r, std::size_t j) { out[row + r].data()[column + j] = sums[r][j]; });
}

/// out[r] = Σ factor(r, t)·terms[t], for any number of rows. The output must not be an input.
template <class Factor>
void multiply(Rows out, Factor factor, ConstRows terms) {
  vectorised([=] {
    const auto zero = [](std::size_t, std::size_t) { return 0.0; };
    const std::size_t tiled = out.size() - out.size() % tile_rows;
    for (std::size_t row = 0; row < tiled; row += tile_rows) {
      for (std::size_t column = 0; column < out.dimension(); column += row_block) {
        sum_tile(out, row, column, zero, factor, terms);
      }
    }
    for (std::size_t row = tiled; row < out.size(); ++row) {
      assign(out[row], Computed([](std::size_t) { return 0.0; }));
      for (std::size_t t = 0; t < terms.size(); ++t) {
        assign(out[row], Point(out[row]) + factor(row, t) * Point(terms[t]));
      }
    }
  });
}

}  // namespace deft
