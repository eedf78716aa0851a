// The random numbers of one run.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace deft {

/// Eight interleaved xoshiro256++ generators (Blackman and Vigna), read from blocks that vector
/// code fills. One thread at a time may use it.
class Random {
 public:
  explicit Random(std::uint64_t seed);

  /// `count` uniform 32-bit words, valid until the next draw of any kind.
  std::span<const std::uint32_t> words(std::size_t count) {
    if (count > static_cast<std::size_t>(end_ - next_)) [[unlikely]] {
      refill_words(count);
    }
    return {std::exchange(next_, next_ + count), count};
  }

  /// Uniform in 0 … count − 1. The count must be below 2³².
  std::size_t below(std::size_t count) { return (words(1)[0] * std::uint64_t{count}) >> 32U; }

  /// Uniform in the open interval (0, 1).
  double uniform() {
    const auto halves = words(2);
    const auto bits = static_cast<std::int64_t>(std::uint64_t{halves[0]} << 20U | halves[1] >> 12U);
    return (static_cast<double>(bits) + 0.5) * 0x1p-52;
  }

  double uniform(double lower, double upper) { return lower + (upper - lower) * uniform(); }

  /// The numbers that as many calls of `uniform()` would give, in vector code.
  void fill_uniform(std::span<double> numbers);

  double normal(double mean = 0, double deviation = 1) {
    if (normals_.left == 0) [[unlikely]] {
      refill_normals();
    }
    return mean + deviation * normals_.numbers[--normals_.left];
  }

  double cauchy(double centre = 0, double scale = 1) {
    if (cauchys_.left == 0) [[unlikely]] {
      refill_cauchys();
    }
    return centre + scale * cauchys_.numbers[--cauchys_.left];
  }

  /// The numbers that as many calls of `normal()` or `cauchy()` would give.
  void fill_normal(std::span<double> numbers) { fill(numbers, normals_, &Random::refill_normals); }
  void fill_cauchy(std::span<double> numbers) { fill(numbers, cauchys_, &Random::refill_cauchys); }

  template <class T>
  void shuffle(std::span<T> items) {
    for (std::size_t count = items.size(); count > 1; --count) {
      std::swap(items[count - 1], items[below(count)]);
    }
  }

  Random(const Random&) = delete;
  Random& operator=(const Random&) = delete;

 private:
  struct Block {
    alignas(64) std::array<double, 128> numbers{};
    std::size_t left = 0;
  };

  void fill(std::span<double> numbers, Block& block, void (Random::*refill)());
  void refill_words(std::size_t at_least);
  void refill_uniforms(Block& block);
  void refill_normals();
  void refill_cauchys();

  const std::uint32_t* next_ = nullptr;
  const std::uint32_t* end_ = nullptr;
  std::vector<std::uint32_t> words_;
  alignas(64) std::array<std::array<std::uint64_t, 8>, 4> state_{};
  Block normals_;
  Block cauchys_;
};

}  // namespace deft
