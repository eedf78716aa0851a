// Recognising a linear formula.
#pragma once

#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "host/formula/tape.hpp"

namespace deft {

struct Affine {
  std::vector<double> slopes;
  double offset = 0;

  double operator()(std::span<const double> x) const {
    return std::inner_product(slopes.begin(), slopes.end(), x.begin(), offset);
  }
};

/// `fixed` has an entry for each input: its value if it never changes. Nothing unless the result
/// comes from the others by sums and constant factors alone.
std::optional<Affine> affine_form(const Tape& tape, std::size_t result,
                                  std::span<const std::optional<double>> fixed);

}  // namespace deft
