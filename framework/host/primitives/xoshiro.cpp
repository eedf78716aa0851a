#include "host/primitives/xoshiro.hpp"

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "host/primitives/xoshiro.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deft::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// One vector of generators at a time, so that their state stays in registers.
void step_generators(XoshiroState& state, std::span<std::uint32_t> block) {
  constexpr hn::CappedTag<std::uint64_t, generators> wide;
  for (std::size_t first = 0; first < generators; first += hn::Lanes(wide)) {
    auto a = hn::Load(wide, &state[0][first]);
    auto b = hn::Load(wide, &state[1][first]);
    auto c = hn::Load(wide, &state[2][first]);
    auto e = hn::Load(wide, &state[3][first]);
    for (std::size_t word = 2 * first; word < block.size(); word += words_a_step) {
      const auto result = hn::Add(hn::RotateRight<41>(hn::Add(a, e)), a);
      hn::Store(result, wide, reinterpret_cast<std::uint64_t*>(&block[word]));
      const auto shifted = hn::ShiftLeft<17>(b);
      c = hn::Xor(c, a);
      e = hn::Xor(e, b);
      b = hn::Xor(b, c);
      a = hn::Xor(a, e);
      c = hn::Xor(c, shifted);
      e = hn::RotateRight<19>(e);
    }
    hn::Store(a, wide, &state[0][first]);
    hn::Store(b, wide, &state[1][first]);
    hn::Store(c, wide, &state[2][first]);
    hn::Store(e, wide, &state[3][first]);
  }
}

}  // namespace deft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deft {

HWY_EXPORT(step_generators);

void generate_words(XoshiroState& state, std::span<std::uint32_t> block) {
  HWY_DYNAMIC_DISPATCH(step_generators)(state, block);
}

}  // namespace deft
#endif
