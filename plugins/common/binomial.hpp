// Binomial crossover of a batch, for the crossovers that are built on it.
#pragma once

#include <deft/operators.hpp>
#include <deft/run.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>

namespace deft {

/// Which coordinates of a trial come from its mutant.
struct CrossoverMask {
  const std::uint32_t* words;  ///< one for each coordinate, valid until the next draw
  std::int64_t threshold;
  std::size_t forced;

  bool drew(std::size_t j) const { return words[j] < threshold; }
};

/// Row k takes each coordinate from the Formula `mutant_of(k)` with probability CR, and one always.
/// It takes the rest from the Point `other_of(k)`. Then `note(k, mask)` may see which it took.
/// Returns true if all the mutants are inside the bounds.
template <class MutantOf, class OtherOf, class Note>
bool cross_binomially(const Run& run, Rows rows, std::span<const Control> controls,
                      const MutantOf& mutant_of, const OtherOf& other_of, const Note& note) {
  bool is_inside = false;
  vectorised([&] {
    // Copies, which the compiler can keep in registers.
    const Rows trials = rows;
    const MutantOf mutant = mutant_of;
    const OtherOf other = other_of;
    const Note noted = note;
    const Control* control = controls.data();
    const Point lower = run.bounds.lower();
    const Point upper = run.bounds.upper();
    Random& random = run.random;
    const std::size_t dimension = trials.dimension();
    std::array<std::int64_t, row_block> beyond{};  // the bits of the distances to the box
    for (std::size_t k = 0; k < trials.size(); ++k) {
      // A word for each coordinate, and one to choose the forced one.
      const std::uint32_t* words = random.words(padded(dimension + 1)).data();
      const CrossoverMask mask{words, static_cast<std::int64_t>(control[k].CR * 0x1p32),
                               (words[dimension] * std::uint64_t{dimension}) >> 32U};
      const auto v = mutant(k);
      const Point x = other(k);
      double* u = trials[k].data();
      const double forced = v[mask.forced];
      std::size_t first = 0;
      do {
#pragma omp simd
        for (std::size_t lane = 0; lane < row_block; ++lane) {
          const std::size_t j = first + lane;
          const double from_mutant = v[j];
          const double from_other = x[j];
          u[j] = mask.drew(j) ? from_mutant : from_other;
          const double raised = from_mutant > lower[j] ? from_mutant : lower[j];
          const double clipped = raised < upper[j] ? raised : upper[j];
          beyond[lane] |= std::bit_cast<std::int64_t>(clipped - from_mutant);
        }
      } while ((first += row_block) < dimension);
      u[mask.forced] = forced;
      noted(k, mask);
    }
    const auto any = std::accumulate(beyond.begin(), beyond.end(), std::int64_t{0}, std::bit_or());
    is_inside = (any & INT64_MAX) == 0;  // only the sign of a zero may be set
  });
  return is_inside;
}

/// For mutants that are in the rows already.
template <class OtherOf>
void cross_binomially(const Run& run, Rows rows, std::span<const Control> controls,
                      const OtherOf& other_of) {
  cross_binomially(
      run, rows, controls, [rows](std::size_t k) { return Point(rows[k]); }, other_of,
      [](std::size_t /*k*/, const CrossoverMask& /*mask*/) {});
}

inline auto targets_of(const Brood& brood) {
  return [members = brood.group.members().data(), targets = brood.targets.data()](std::size_t k) {
    return members[targets[k]].x;
  };
}

}  // namespace deft
