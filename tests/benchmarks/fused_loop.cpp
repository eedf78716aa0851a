#include "benchmarks/fused_loop.hpp"

#include <deft/filter.hpp>
#include <deft/operators.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <memory>
#include <random>
#include <stdexcept>
#include <vector>

#include "benchmarks/measure.hpp"

namespace deft::bench {
namespace {

constexpr std::size_t dimension = 30;
constexpr std::size_t width = padded(dimension);
constexpr std::size_t population = 100;
constexpr std::size_t generations = 1000;
constexpr double F = 0.5;
constexpr std::int64_t CR = 0x10000 * 9 / 10;  // of the range of a draw
constexpr double bound = 100;

constexpr std::size_t lanes = 4;
using Reals [[gnu::vector_size(8 * lanes)]] = double;
using Wholes [[gnu::vector_size(8 * lanes)]] = std::int64_t;
using Bits [[gnu::vector_size(8 * lanes)]] = std::uint64_t;

using Row = std::array<Reals, width / lanes>;

/// A trial's random numbers, of 16 bits each.
struct Draws {
  std::array<std::uint16_t, width> crossover;
  std::array<std::uint16_t, 15> donors;
  std::uint16_t forced;
};

/// Returns the value after the repair.
double repaired(Row& u, const Row& x) {
  Reals sum{};
  for (std::size_t j = 0; j < u.size(); ++j) {
    const Reals edge = u[j] > 0 ? Reals{} + bound : Reals{} - bound;
    u[j] = u[j] * u[j] > bound * bound ? (x[j] + edge) / 2 : u[j];
    sum += u[j] * u[j];
  }
  return sum[0] + sum[1] + sum[2] + sum[3];
}

class FusedLoop {
 public:
  FusedLoop() {
    for (Bits& word : state_) word = Bits{seeder_(), seeder_(), seeder_(), seeder_()};
    std::uniform_real_distribution<double> anywhere(-bound, bound);
    for (std::size_t i = 0; i < population; ++i) {
      x_[i] = &rows_[i];
      u_[i] = &rows_[population + i];
      for (std::size_t j = 0; j < dimension; ++j) {
        const double coordinate = anywhere(seeder_);
        rows_[i][j / lanes][j % lanes] = coordinate;
        fx_[i] += coordinate * coordinate;
      }
    }
  }

  void run() {
    for (std::size_t generation = 0; generation < generations; ++generation) {
      draw_all();
      for (std::size_t i = 0; i < population; ++i) fu_[i] = make_trial(i);
      for (std::size_t i = 0; i < population; ++i) {
        const std::array both{x_[i], u_[i]};
        const std::size_t winner = fu_[i] <= fx_[i] ? 1 : 0;
        x_[i] = both[winner];
        u_[i] = both[1 - winner];
        fx_[i] = std::min(fx_[i], fu_[i]);
      }
    }
  }

  double best() const { return std::ranges::min(fx_); }

 private:
  /// Steps four xoshiro256++ generators.
  void draw_all() {
    auto [a, b, c, d] = state_;
    for (std::size_t byte = 0; byte < sizeof draws_; byte += sizeof(Bits)) {
      const Bits result = ((a + d) << 23 | (a + d) >> 41) + a;
      std::memcpy(reinterpret_cast<char*>(draws_.data()) + byte, &result, sizeof result);
      const Bits shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = d << 45 | d >> 19;
    }
    state_ = {a, b, c, d};
  }

  /// Returns the trial's value.
  double make_trial(std::size_t i) {
    Draws& draws = draws_[i];
    std::size_t used = 0;
    const auto donor_other_than = [&](auto... taken) {
      for (;;) {
        const std::size_t draw =
            used < draws.donors.size() ? draws.donors[used++] : seeder_() % 0x10000;
        if (const std::size_t r = draw * population >> 16U; ((r != taken) && ...)) return r;
      }
    };
    const std::size_t r1 = donor_other_than(i);
    const std::size_t r2 = donor_other_than(i, r1);
    const std::size_t r3 = donor_other_than(i, r1, r2);
    draws.crossover[draws.forced * dimension >> 16U] = 0;

    const Row& a = *x_[r1];
    const Row& b = *x_[r2];
    const Row& c = *x_[r3];
    const Row& x = *x_[i];
    Row& u = *u_[i];
    std::array<Reals, 2> sums{};
    Wholes outside{};
#pragma GCC unroll 8
    for (std::size_t j = 0; j < u.size(); ++j) {
      const std::uint16_t* own = &draws.crossover[lanes * j];
      const Reals y = Wholes{own[0], own[1], own[2], own[3]} < CR ? a[j] + F * (b[j] - c[j]) : x[j];
      outside |= y * y > bound * bound;
      sums[j % 2] += y * y;
      u[j] = y;
    }
    if ((outside[0] | outside[1] | outside[2] | outside[3]) != 0) [[unlikely]] {
      return repaired(u, x);
    }
    const Reals sum = sums[0] + sums[1];
    return sum[0] + sum[1] + sum[2] + sum[3];
  }

  alignas(64) std::array<Row, 2 * population> rows_{};
  alignas(64) std::array<Draws, population> draws_{};
  alignas(64) std::array<Bits, 4> state_{};
  std::array<Row*, population> x_{};
  std::array<Row*, population> u_{};
  std::array<double, population> fx_{};
  std::array<double, population> fu_{};
  std::mt19937_64 seeder_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): each run is the same
};

class PlainLoop {
 public:
  explicit PlainLoop(const Function& objective) : objective_(objective) {
    for (std::size_t i = 0; i < population; ++i) {
      for (double& coordinate : x_[i]) coordinate = random_.uniform(-bound, bound);
      fx_[i] = objective(x_[i]);
    }
  }

  void run() {
    for (std::size_t generation = 0; generation < generations; ++generation) {
      for (std::size_t i = 0; i < population; ++i) make_trial(i);
      for (std::size_t i = 0; i < population; ++i) fu_[i] = objective_(u_[i]);
      each_that(
          population, [&](std::size_t i) { return fu_[i] <= fx_[i]; },
          [&](std::size_t i) {
            row_of(x_, i) = row_of(u_, i);
            fx_[i] = fu_[i];
          });
    }
  }

  double best() const { return std::ranges::min(fx_); }

 private:
  static Row& row_of(Matrix& points, std::size_t i) {
    return reinterpret_cast<Row*>(points[0].data())[i];
  }

  void make_trial(std::size_t i) {
    Distinct donors(random_, i);
    const Row& a = row_of(x_, donors.below(population));
    const Row& b = row_of(x_, donors.below(population));
    const Row& c = row_of(x_, donors.below(population));
    const Row& x = row_of(x_, i);
    Row& u = row_of(u_, i);
    const std::uint32_t* words = random_.words(width).data();
    const auto forced =
        static_cast<std::int64_t>(words[dimension] * std::uint64_t{dimension} >> 32U);
    Wholes outside{};
#pragma GCC unroll 8
    for (std::size_t j = 0; j < u.size(); ++j) {
      const std::uint32_t* own = words + lanes * j;
      const Wholes places = Wholes{0, 1, 2, 3} + static_cast<std::int64_t>(lanes * j);
      const Wholes crosses =
          (Wholes{own[0], own[1], own[2], own[3]} < CR << 16) | (places == forced);
      u[j] = crosses ? a[j] + F * (b[j] - c[j]) : x[j];
      outside |= u[j] * u[j] > bound * bound;
    }
    if ((outside[0] | outside[1] | outside[2] | outside[3]) != 0) repaired(u, x);
  }

  Random random_{1};
  const Function& objective_;
  Matrix x_{population, dimension};
  Matrix u_{population, dimension};
  std::array<double, population> fx_{};
  std::array<double, population> fu_{};
};

template <class Loop>
double nanoseconds_of(const std::unique_ptr<Loop>& loop) {
  const double seconds = seconds_of([&] { vectorised([&] { loop->run(); }); });
  if (!(loop->best() < 1e-4)) throw std::logic_error("a yardstick has not found the optimum");
  return 1e9 * seconds / (population * generations);
}

}  // namespace

double time_fused_loop() { return nanoseconds_of(std::make_unique<FusedLoop>()); }

double time_plain_loop(const Function& objective) {
  return nanoseconds_of(std::make_unique<PlainLoop>(objective));
}

}  // namespace deft::bench
