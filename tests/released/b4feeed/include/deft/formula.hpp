// Arithmetic on whole points: `assign(v, a + F * (b - c))` is one loop with no temporaries.
#pragma once

#include <deft/vector.hpp>

#include <cstddef>
#include <span>

namespace deft {

/// Refers to a padded row, such as a row of a Matrix.
class Point {
 public:
  using is_formula = void;

  Point() = default;
  explicit Point(std::span<const double> row) : data_(row.data()) {}

  double operator[](std::size_t j) const { return data_[j]; }

 private:
  const double* data_ = nullptr;
};

/// A point whose coordinate j is `coordinate(j)`, worked out when it is read.
template <class Coordinate>
class Computed {
 public:
  using is_formula = void;

  explicit Computed(Coordinate coordinate) : coordinate_(coordinate) {}

  double operator[](std::size_t j) const { return coordinate_(j); }

 private:
  Coordinate coordinate_;
};

template <class T>
concept Formula = requires {
  typename T::is_formula;
};

template <Formula A, Formula B>
auto operator+(A a, B b) {
  return Computed([=](std::size_t j) { return a[j] + b[j]; });
}

template <Formula A, Formula B>
auto operator-(A a, B b) {
  return Computed([=](std::size_t j) { return a[j] - b[j]; });
}

template <Formula A>
auto operator*(double factor, A a) {
  return Computed([=](std::size_t j) { return factor * a[j]; });
}

/// Writes a formula into a padded row. Coordinate j may read the row at j, but nowhere else.
template <Formula A>
void assign(std::span<double> row, A a) {
  each_coordinate(row.size(), [a, out = row.data()](std::size_t j) { out[j] = a[j]; });
}

}  // namespace deft
