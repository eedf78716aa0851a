// A value's rank is the number of lesser ones, and vector code counts those quickly. To keep the
// counts short, a sample first divides the values into bands.
#include "host/primitives/order.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "host/primitives/order.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deft::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::ScalableTag<double> reals;
constexpr hn::RebindToSigned<decltype(reals)> wholes;
constexpr std::size_t lanes = hn::MaxLanes(reals);
constexpr std::size_t room = most_to_order + 2 * lanes;
constexpr std::size_t most_bands = 48;

using Counts = std::array<std::int64_t, room>;

/// For each of the values, how many of `others` are less. It reads and writes two vectors too far.
HWY_INLINE void count_lesser(std::span<const double> values, std::span<const double> others,
                             std::int64_t* counts) {
  const auto plus_one_if = [](auto is_lesser, auto count) HWY_ATTR {
#if HWY_TARGET <= HWY_AVX3
    return hn::IfThenElse(hn::RebindMask(wholes, is_lesser), count + hn::Set(wholes, 1), count);
#else
    return count - hn::BitCast(wholes, hn::VecFromMask(reals, is_lesser));
#endif
  };
  for (std::size_t first = 0; first < values.size(); first += 2 * lanes) {
    const auto a = hn::LoadU(reals, values.data() + first);
    const auto b = hn::LoadU(reals, values.data() + first + lanes);
    auto below_a = hn::Zero(wholes);
    auto below_b = hn::Zero(wholes);
    for (const double other : others) {
      below_a = plus_one_if(hn::Set(reals, other) < a, below_a);
      below_b = plus_one_if(hn::Set(reals, other) < b, below_b);
    }
    hn::StoreU(below_a, wholes, counts + first);
    hn::StoreU(below_b, wholes, counts + first + lanes);
  }
}

}  // namespace

void order_in_bands(std::span<const double> given, std::span<std::uint16_t> order) {
  const std::size_t size = given.size();
  std::array<double, room> values;
  std::fill_n(std::copy(given.begin(), given.end(), values.begin()), 2 * lanes, 0.0);

  // The edges need no order: a value's band is the number of them below it.
  const std::size_t bands = std::clamp<std::size_t>(size / 24, 1, most_bands);
  std::array<double, most_bands> edges;
  for (std::size_t b = 1; b < bands; ++b) edges[b - 1] = given[b * size / bands];
  Counts band_of;
  count_lesser({values.data(), size}, {edges.data(), bands - 1}, band_of.data());

  std::array<std::uint32_t, most_bands + 1> ends{};
  for (std::size_t k = 0; k < size; ++k) ++ends[static_cast<std::size_t>(band_of[k]) + 1];
  for (std::size_t b = 1; b < bands; ++b) ends[b] += ends[b - 1];
  std::array<std::uint16_t, most_to_order> positions;
  for (std::size_t k = 0; k < size; ++k) {
    const std::size_t place = ends[static_cast<std::size_t>(band_of[k])]++;
    values[place] = given[k];
    positions[place] = static_cast<std::uint16_t>(k);
  }

  Counts& lesser = band_of;
  std::array<std::uint16_t, most_to_order> equals;  // already placed, by the first rank they share
  std::fill_n(equals.begin(), size, 0);
  for (std::size_t b = 0, first = 0; b < bands; first = ends[b++]) {
    const std::span<const double> band(&values[first], ends[b] - first);
    count_lesser(band, band, lesser.data());
    for (std::size_t k = 0; k < band.size(); ++k) {
      const std::size_t rank = first + static_cast<std::size_t>(lesser[k]);
      order[rank + equals[rank]++] = positions[first + k];
    }
  }
}

}  // namespace deft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft {

HWY_EXPORT(order_in_bands);

void order_values(std::span<const double> values, std::span<std::uint16_t> order) {
  if (std::ranges::is_sorted(values))
    return std::iota(order.data(), order.data() + values.size(), 0);
  HWY_DYNAMIC_DISPATCH(order_in_bands)(values, order);
}

}  // namespace deft
#endif
