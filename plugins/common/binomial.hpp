// Binomial crossover of a batch, for the crossovers that are built on it.
#pragma once

#include <deft/operators.hpp>

#include <cstdint>

namespace deft {

/// Row k keeps each coordinate with probability CR, and one always. It takes the rest from the
/// Point `other(k)`.
template <class Other>
void cross_binomially(Random& random, Rows rows, std::span<const Control> controls, Other other) {
  vectorised([&, rows, controls] {
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const std::span<double> u = rows[k];
      const std::size_t forced = random.below(u.size());
      const double kept = u[forced];
      // Read as signed, a word is uniform in [−2³¹, 2³¹), and converts on every vector target.
      const double threshold = (controls[k].CR - 0.5) * 0x1p32;
      const std::uint32_t* words = random.words(padded(u.size())).data();
      assign(u, Computed([=, v = Point(u), x = other(k)](std::size_t j) {
               const double mutant = v[j];
               const double target = x[j];
               return static_cast<std::int32_t>(words[j]) < threshold ? mutant : target;
             }));
      u[forced] = kept;
    }
  });
}

inline void cross_binomially(Random& random, const Brood& brood) {
  cross_binomially(random, brood.points, brood.controls,
                   [&](std::size_t k) { return brood.target(k); });
}

}  // namespace deft
