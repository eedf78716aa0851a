#include "host/primitives/xoshiro.hpp"

#include <algorithm>

// Highway compiles this file again for each vector target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "host/primitives/xoshiro.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deft::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<std::uint64_t, generators> wide;

/// One vector of generators, whose state stays in registers.
class Generators {
 public:
  Generators(const XoshiroState& state, std::size_t first)
      : a_(hn::Load(wide, &state[0][first])),
        b_(hn::Load(wide, &state[1][first])),
        c_(hn::Load(wide, &state[2][first])),
        d_(hn::Load(wide, &state[3][first])) {}

  void step(std::uint32_t* words) {
    const auto result = hn::Add(hn::RotateRight<41>(hn::Add(a_, d_)), a_);
    hn::Store(result, wide, reinterpret_cast<std::uint64_t*>(words));
    const auto shifted = hn::ShiftLeft<17>(b_);
    c_ = hn::Xor(c_, a_);
    d_ = hn::Xor(d_, b_);
    b_ = hn::Xor(b_, c_);
    a_ = hn::Xor(a_, d_);
    c_ = hn::Xor(c_, shifted);
    d_ = hn::RotateRight<19>(d_);
  }

  void save(XoshiroState& state, std::size_t first) const {
    hn::Store(a_, wide, &state[0][first]);
    hn::Store(b_, wide, &state[1][first]);
    hn::Store(c_, wide, &state[2][first]);
    hn::Store(d_, wide, &state[3][first]);
  }

 private:
  hn::Vec<decltype(wide)> a_, b_, c_, d_;
};

// Where there are two vectors of generators, each works while the other waits for its last step.
void step_generators(XoshiroState& state, std::span<std::uint32_t> block) {
  constexpr std::size_t lanes = hn::MaxLanes(wide);
  constexpr std::size_t together = std::min(2 * lanes, generators);
  for (std::size_t first = 0; first < generators; first += together) {
    const std::size_t second = first + together - lanes;
    Generators one(state, first);
    Generators other(state, second);
    for (std::size_t word = 0; word < block.size(); word += words_a_step) {
      one.step(&block[word + 2 * first]);
      if constexpr (together > lanes) other.step(&block[word + 2 * second]);
    }
    other.save(state, second);
    one.save(state, first);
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
