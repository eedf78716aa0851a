#include "problems/suites/bbob_instance.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>

namespace deft::suites::bbob {

// Park and Miller's generator, shuffled through a table after Bays and Durham.
Vector uniforms(std::size_t count, std::uint64_t seed) {
  std::minstd_rand0 next(seed);
  next.discard(8);
  std::array<std::uint64_t, 32> slots{};
  std::generate(slots.rbegin(), slots.rend(), [&] { return next(); });
  std::uint64_t drawn = slots[0];
  Vector numbers(count);
  for (double& number : numbers) {
    std::uint64_t& slot = slots.at(drawn / 67'108'865);
    drawn = slot;
    slot = next();
    number = static_cast<double>(drawn) / std::minstd_rand0::modulus;
  }
  return numbers;
}

Vector normals(std::size_t count, std::uint64_t seed) {
  Vector u = uniforms(2 * count, seed);
  for (std::size_t i = 0; i < count; ++i) {
    u[i] = std::sqrt(-2 * std::log(u[i])) * std::cos(2 * std::numbers::pi * u[count + i]);
  }
  u.resize(count);
  return u;
}

Table rotation(std::size_t dimension, std::uint64_t seed, CheckForStop check) {
  return transposed(orthonormal(dimension, check, [&] {
    const Vector entries = normals(dimension * dimension, seed);
    Table columns(dimension);
    for (std::size_t c = 0; c < dimension; ++c) {
      const auto column = std::span(entries).subspan(c * dimension, dimension);
      columns[c].assign(column.begin(), column.end());
    }
    return columns;
  }));
}

Vector grid_point(std::size_t dimension, std::uint64_t seed) {
  Vector point = uniforms(dimension, seed);
  for (double& x : point) {
    x = 8 * std::floor(10'000 * x) / 10'000 - 4;
    if (x == 0) x = -1e-5;
  }
  return point;
}

double least_value(std::uint64_t seed) {
  const double hundredths = 10'000 * normals(1, seed)[0] / normals(1, seed + 1)[0];
  return std::clamp(std::floor(hundredths + 0.5) / 100, -1000.0, 1000.0);
}

}  // namespace deft::suites::bbob
