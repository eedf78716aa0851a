#include <deft/random.hpp>
#include <deft/vector.hpp>

#include <algorithm>
#include <bit>
#include <cstring>
#include <memory>

#include "host/primitives/distributions.hpp"
#include "host/primitives/seed.hpp"
#include "host/primitives/xoshiro.hpp"

namespace deft {
namespace {

static_assert(std::endian::native == std::endian::little, "two words are read as one number");

constexpr std::size_t words_a_block = 1024;

/// Turns random bits into a number in the open interval (0, 1).
double from_52_bits(std::uint64_t bits) {
  const auto from_one_to_two = std::bit_cast<double>(bits | 0x3ff0000000000000U);
  return from_one_to_two - (1 - 0x1p-53);
}

}  // namespace

Random::Random(std::uint64_t seed) : words_(words_a_block + words_a_step) {
  std::uint64_t label = 0;
  for (auto& word : state_) {
    for (std::uint64_t& lane : word) lane = derive_seed(seed, label++);
  }
}

void Random::refill_words(std::size_t at_least) {
  const std::size_t steps = (std::max(at_least, words_a_block) + words_a_step - 1) / words_a_step;
  const std::size_t count = steps * words_a_step;
  words_.resize(std::max(words_.size(), count + words_a_step));
  // The spare step lets the block start on a cache line.
  void* start = words_.data();
  std::size_t room = words_.size() * sizeof(std::uint32_t);
  auto* block =
      static_cast<std::uint32_t*>(std::align(64, count * sizeof(std::uint32_t), start, room));
  generate_words(state_, {block, count});
  next_ = block;
  end_ = block + count;
}

void Random::fill_uniform(std::span<double> numbers) {
  while (!numbers.empty()) {
    if (end_ - next_ < 2) refill_words(2);
    const std::size_t count = std::min(numbers.size(), static_cast<std::size_t>(end_ - next_) / 2);
    vectorised([out = numbers.data(), count, in = words(2 * count).data()] {
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) {
        std::uint64_t both = 0;  // the first word is its lower half
        std::memcpy(&both, in + 2 * i, sizeof both);
        out[i] = from_52_bits((both << 32U | both >> 32U) >> 12U);
      }
    });
    numbers = numbers.subspan(count);
  }
}

void Random::fill(std::span<double> numbers, Block& block, void (Random::*refill)()) {
  while (!numbers.empty()) {
    if (block.left == 0) (this->*refill)();
    const std::size_t count = std::min(numbers.size(), block.left);
    block.left -= count;
    vectorised([out = numbers.data(), count, in = block.numbers.data() + block.left] {
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) out[i] = in[count - 1 - i];
    });
    numbers = numbers.subspan(count);
  }
}

void Random::refill_uniforms(Block& block) {
  block.left = block.numbers.size();
  vectorised([out = block.numbers.data(), count = block.left, in = words(2 * block.left).data()] {
    each_coordinate(count, [=](std::size_t i) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, in + 2 * i, sizeof bits);
      out[i] = from_52_bits(bits >> 12U);
    });
  });
}

void Random::refill_normals() {
  refill_uniforms(normals_);
  uniform_to_normal(normals_.numbers);
}

void Random::refill_cauchys() {
  refill_uniforms(cauchys_);
  uniform_to_cauchy(cauchys_.numbers);
}

}  // namespace deft
