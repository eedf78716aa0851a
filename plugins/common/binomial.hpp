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

/// So many trials stay in the cache, together with the rows that they are made from.
inline std::size_t rows_in_cache(std::size_t dimension) {
  return std::max<std::size_t>(4096 / padded(dimension), 1);
}

/// Which coordinates of a trial come from its mutant.
struct CrossoverMask {
  const std::uint32_t* words;  ///< one for each coordinate, valid until the next draw
  std::int64_t threshold;
  std::size_t forced;

  bool drew(std::size_t j) const { return words[j] < threshold; }
};

/// Row k, from `top` to before `end`, takes each coordinate from the Formula `mutant_of(k)` with
/// probability CR, and one always. It takes the rest from the Point `other_of(k)`. Then `note(k,
/// mask)` may see which it took. Returns true if a mutant is outside the bounds.
template <class MutantOf, class OtherOf, class Note>
bool cross_rows(const Run& run, Rows trials, std::span<const Control> controls, std::size_t top,
                std::size_t end, const MutantOf& mutant_of, const OtherOf& other_of,
                const Note& note) {
  // Copies, which the compiler can keep in registers.
  const MutantOf mutant = mutant_of;
  const OtherOf other = other_of;
  const Note noted = note;
  const Control* control = controls.data();
  const Point lower = run.bounds.lower();
  const Point upper = run.bounds.upper();
  Random& random = run.random;
  const std::size_t dimension = trials.dimension();
  std::array<std::int64_t, row_block> beyond{};  // the bits of the distances to the box
  for (std::size_t k = top; k < end; ++k) {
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
  return (any & INT64_MAX) != 0;  // otherwise only the sign of a zero is set
}

/// Crosses a few rows at a time. If one of their mutants is outside the bounds, it then calls
/// `mend(first, count)`, while they are still in the cache.
template <class MutantOf, class OtherOf, class Note, class Mend>
void cross_binomially(const Run& run, Rows rows, std::span<const Control> controls,
                      const MutantOf& mutant_of, const OtherOf& other_of, const Note& note,
                      const Mend& mend) {
  vectorised([&] {
    const std::size_t tile = rows_in_cache(run.dimension);
    for (std::size_t top = 0; top < rows.size(); top += tile) {
      const std::size_t count = std::min(tile, rows.size() - top);
      if (cross_rows(run, rows, controls, top, top + count, mutant_of, other_of, note))
        mend(top, count);
    }
  });
}

/// For mutants that are in the rows already.
template <class OtherOf>
void cross_binomially(const Run& run, Rows rows, std::span<const Control> controls,
                      const OtherOf& other_of) {
  cross_binomially(
      run, rows, controls, [rows](std::size_t k) { return Point(rows[k]); }, other_of,
      [](std::size_t /*k*/, const CrossoverMask& /*mask*/) {},
      [](std::size_t /*first*/, std::size_t /*count*/) {});
}

inline auto targets_of(const Brood& brood) {
  return [members = brood.group.members().data(), targets = brood.targets.data()](std::size_t k) {
    return members[targets[k]].x;
  };
}

}  // namespace deft
