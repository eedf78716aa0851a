// What every kernel does with a batch: loading, shifting, rotating and storing.
// Highway includes this once for each vector target, so the guard toggles.
#if defined(DEFT_SUITES_BATCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DEFT_SUITES_BATCH_INL
#undef DEFT_SUITES_BATCH_INL
#else
#define DEFT_SUITES_BATCH_INL
#endif

#include <deft/problem.hpp>

#include <algorithm>
#include <array>
#include <span>

#include "problems/suites/landscape.hpp"
#include "problems/suites/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {

/// The square of the rows that begins at their coordinate `first`, a column in each vector.
HWY_INLINE std::array<V, lanes> transposed(const std::array<const double*, lanes>& rows,
                                           std::size_t first) {
  std::array<V, lanes> block{};
#if HWY_TARGET == HWY_SCALAR
  block[0] = hn::Load(d, rows[0] + first);
#elif HWY_TARGET == HWY_AVX2
  // Shuffles across the halves of a register are slow here, so the loads do that part.
  constexpr hn::Half<decltype(d)> half;
  for (std::size_t i = 0; i < lanes; i += 2) {
    const auto load = [&](std::size_t row) HWY_ATTR {
      return hn::Combine(d, hn::Load(half, rows[row + 2] + first + i),
                         hn::Load(half, rows[row] + first + i));
    };
    block[i] = hn::InterleaveLower(d, load(0), load(1));
    block[i + 1] = hn::InterleaveUpper(d, load(0), load(1));
  }
#else
  for (std::size_t i = 0; i < lanes; ++i) block[i] = hn::Load(d, rows[i] + first);
  // Separating even from odd entries log2(lanes) times transposes a square.
  for (std::size_t round = 1; round < lanes; round *= 2) {
    const auto before = block;
    for (std::size_t i = 0; i < lanes / 2; ++i) {
      block[i] = hn::ConcatEven(d, before[2 * i + 1], before[2 * i]);
      block[lanes / 2 + i] = hn::ConcatOdd(d, before[2 * i + 1], before[2 * i]);
    }
  }
#endif
  return block;
}

/// Turns up to `lanes` rows into coordinates, and sets x[j] to `change(j, coordinate)`. The last
/// row fills any lanes left over.
template <class Change>
HWY_INLINE void load_points(ConstRows points, Coordinates x, Change change) {
  if (points.size() == 1) {
    const double* point = points[0].data();
    const std::size_t dimension = points.dimension();
    HWY_UNROLL(4)
    for (std::size_t j = 0; j < dimension; ++j) x.set(j, change(j, all(point[j])));
    return;
  }
  std::array<const double*, lanes> rows;
  const auto find_rows = [&](std::size_t last) {
    for (std::size_t i = 0; i < lanes; ++i) rows[i] = points[std::min(i, last)].data();
  };
  // With a constant, the usual case needs no comparisons.
  points.size() == lanes ? find_rows(lanes - 1) : find_rows(points.size() - 1);
  const auto load_square = [&](std::size_t first, std::size_t count) HWY_ATTR
      __attribute__((always_inline)) {
    const std::array<V, lanes> block = transposed(rows, first);
    for (std::size_t i = 0; i < lanes; ++i) {
      if (i < count) x.set(first + i, change(first + i, block[i]));
    }
  };
  const std::size_t whole = points.dimension() / lanes * lanes;
  for (std::size_t first = 0; first < whole; first += lanes) load_square(first, lanes);
  if (whole < points.dimension()) load_square(whole, points.dimension() - whole);
}

HWY_INLINE void load_points(ConstRows points, Coordinates x) {
  load_points(points, x, [](std::size_t /*j*/, V coordinate) HWY_ATTR { return coordinate; });
}

/// The same for x − o.
HWY_INLINE void load_shifted(ConstRows points, const Vector& point, Coordinates y) {
  load_points(points, y, [shift = point.data()](std::size_t j, V coordinate) HWY_ATTR {
    return coordinate - all(shift[j]);
  });
}

inline void store_values(V values, std::span<Fitness> results) {
  if (results.size() == lanes) {
    static_assert(sizeof(Fitness) == 2 * sizeof(double));
    return hn::StoreInterleaved2(values, hn::Zero(d), d, reinterpret_cast<double*>(results.data()));
  }
  std::array<double, lanes> stored{};
  hn::StoreU(values, d, stored.data());
  for (std::size_t i = 0; i < results.size(); ++i) results[i] = {stored[i]};
}

/// The band's entries of z. Each height has code of its own, which keeps the sums in registers.
template <std::size_t height = Affine::most_rows>
HWY_INLINE void multiply(const Affine::Band& band, Coordinates y, Coordinates z) {
  if constexpr (height > 1) {
    if (band.height < height) return multiply<height - 1>(band, y, z);
  }
  const double* entry = band.entries.data();
  std::array<V, height> sums{};
  for (V& total : sums) total = hn::Zero(d);
  for (const std::size_t c : band.columns) {
    const V column = y[c];
    for (V& total : sums) total = hn::MulAdd(all(*entry++), column, total);
  }
  for (std::size_t r = 0; r < height; ++r) z.set(band.places[r], sums[r] + all(band.offsets[r]));
}

/// z = A·y + d
inline void multiply(const Affine& map, Coordinates y, Coordinates z) {
  for (const Affine::Band& band : map.bands) multiply(band, y, z);
}

inline void subtract(const Vector& point, Coordinates x, Coordinates y) {
  const double* shift = point.data();
  HWY_UNROLL(4)
  for (std::size_t j = 0; j < x.size; ++j) y.set(j, x[j] - all(shift[j]));
}

/// Three sets of coordinates on this thread, each with room for `room`.
inline std::array<double*, 3> workspace(std::size_t room) {
  thread_local Matrix scratch(0, row_block);
  if (scratch.size() < 3 * room) scratch.resize(3 * room);
  return {scratch[0].data(), scratch[room].data(), scratch[2 * room].data()};
}

}  // namespace deft::suites::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
