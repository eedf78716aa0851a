// Binomial crossover of a batch, for the crossovers that are built on it.
#pragma once

#include <deft/operators.hpp>

#include <cstdint>

namespace deft {

/// Row k keeps each coordinate with probability CR, and one always. It takes the rest from the
/// Point `other(k)`.
template <class Other>
void cross_binomially(Random& random, Rows rows, std::span<const Control> controls, Other other) {
  vectorised([&] {
    const Rows trials = rows;
    const Other other_of = other;
    const std::size_t dimension = trials.dimension();
    const std::size_t width = padded(dimension);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      // A word for each coordinate, and one to choose the forced one.
      const std::uint32_t* words = random.words(padded(dimension + 1)).data();
      double* u = trials[k].data();
      const Point x = other_of(k);
      const std::size_t forced = (words[dimension] * std::uint64_t{dimension}) >> 32U;
      const double kept = u[forced];
      const auto threshold = static_cast<std::int64_t>(controls[k].CR * 0x1p32);
      const auto mix = [=](std::size_t j) {
        const double mutant = u[j];
        const double target = x[j];
        u[j] = words[j] < threshold ? mutant : target;
      };
      // Sixteen words fill an AVX-512 register.
      std::size_t first = 0;
      for (; first + 2 * row_block <= width; first += 2 * row_block) {
#pragma omp simd
        for (std::size_t lane = 0; lane < 2 * row_block; ++lane) mix(first + lane);
      }
      each_coordinate(width - first, [=](std::size_t lane) { mix(first + lane); });
      u[forced] = kept;
    }
  });
}

inline void cross_binomially(Random& random, const Brood& brood) {
  cross_binomially(random, brood.points, brood.controls,
                   [members = brood.group.members(), targets = brood.targets](std::size_t k) {
                     return members[targets[k]].x;
                   });
}

}  // namespace deft
