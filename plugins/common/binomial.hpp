// Binomial crossover of a batch, for the crossovers that are built on it.
#pragma once

#include <deft/operators.hpp>

#include <cstdint>

namespace deft {

/// Which coordinates of a trial come from its mutant.
struct CrossoverMask {
  const std::uint32_t* words;  ///< one for each coordinate, valid until the next draw
  std::int64_t threshold;
  std::size_t forced;

  bool drew(std::size_t j) const { return words[j] < threshold; }
};

/// Row k keeps each coordinate with probability CR, and one always. It takes the rest from the
/// Point `other(k)`. Then `note(k, kept)` may see which it kept.
template <class Other, class Note>
void cross_binomially(Random& random, Rows rows, std::span<const Control> controls, Other other,
                      Note note) {
  vectorised([&] {
    const Rows trials = rows;
    const Other other_of = other;
    const std::size_t dimension = trials.dimension();
    const std::size_t width = padded(dimension);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      // A word for each coordinate, and one to choose the forced one.
      const std::uint32_t* words = random.words(padded(dimension + 1)).data();
      const CrossoverMask kept{words, static_cast<std::int64_t>(controls[k].CR * 0x1p32),
                               (words[dimension] * std::uint64_t{dimension}) >> 32U};
      double* u = trials[k].data();
      const Point x = other_of(k);
      const double forced = u[kept.forced];
      const auto mix = [=](std::size_t j) {
        const double mutant = u[j];
        const double target = x[j];
        u[j] = kept.drew(j) ? mutant : target;
      };
      // Sixteen words fill an AVX-512 register.
      std::size_t first = 0;
      for (; first + 2 * row_block <= width; first += 2 * row_block) {
#pragma omp simd
        for (std::size_t lane = 0; lane < 2 * row_block; ++lane) mix(first + lane);
      }
      each_coordinate(width - first, [=](std::size_t lane) { mix(first + lane); });
      u[kept.forced] = forced;
      note(k, kept);
    }
  });
}

template <class Other>
void cross_binomially(Random& random, Rows rows, std::span<const Control> controls, Other other) {
  cross_binomially(random, rows, controls, other,
                   [](std::size_t /*k*/, const CrossoverMask& /*made*/) {});
}

inline auto targets_of(const Brood& brood) {
  return [members = brood.group.members(), targets = brood.targets](std::size_t k) {
    return members[targets[k]].x;
  };
}

inline void cross_binomially(Random& random, const Brood& brood) {
  cross_binomially(random, brood.points, brood.controls, targets_of(brood));
}

}  // namespace deft
