#include "host/primitives/distributions.hpp"

#include <numbers>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "host/primitives/distributions.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deft::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::ScalableTag<double> d;

// Box and Muller's method, pairing the two halves of the block.
void to_normal(double* block, std::size_t size) {
  const std::size_t half = size / 2;
  // In short loops the processor overlaps more vectors.
  for (std::size_t i = 0; i < half; i += hn::Lanes(d)) {
    hn::Store(hn::Set(d, -2) * hn::Log(d, hn::Load(d, block + i)), d, block + i);
  }
  for (std::size_t i = 0; i < half; i += hn::Lanes(d)) {
    const auto radius = hn::Sqrt(hn::Load(d, block + i));
    const auto angle = hn::Set(d, 2 * std::numbers::pi) * hn::Load(d, block + half + i);
    hn::Store(radius * hn::Cos(d, angle), d, block + i);
    hn::Store(radius * hn::Sin(d, angle), d, block + half + i);
  }
}

void to_cauchy(double* block, std::size_t size) {
  for (std::size_t i = 0; i < size; i += hn::Lanes(d)) {
    const auto angle = hn::Set(d, std::numbers::pi) * hn::Load(d, block + i);
    hn::Store(hn::Cos(d, angle) / hn::Sin(d, angle), d, block + i);
  }
}

}  // namespace deft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft {

HWY_EXPORT(to_normal);
HWY_EXPORT(to_cauchy);

void uniform_to_normal(std::span<double> block) {
  HWY_DYNAMIC_DISPATCH(to_normal)(block.data(), block.size());
}

void uniform_to_cauchy(std::span<double> block) {
  HWY_DYNAMIC_DISPATCH(to_cauchy)(block.data(), block.size());
}

}  // namespace deft
#endif
