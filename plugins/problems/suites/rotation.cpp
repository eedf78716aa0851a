#include "problems/suites/rotation.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <span>
#include <utility>

namespace deft::suites {
namespace {

/// Announces work that will take several seconds, and tells every five how far it has come.
class Progress {
 public:
  Progress(const char* work, std::size_t dimension, CheckForStop check)
      : work_(work), dimension_(dimension), check_(check) {
    if (dimension >= 2000) print(0);
  }

  void reach(double share) {
    if (check_ != nullptr && Clock::now() - checked_ > std::chrono::milliseconds(100)) {
      check_();
      checked_ = Clock::now();
    }
    if (Clock::now() - printed_ > std::chrono::seconds(5)) print(share);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void print(double share) {
    const auto line =
        fmt::format("deft: {} in dimension {}: {:.1f} %\n", work_, dimension_, 100 * share);
    std::fputs(line.c_str(), stderr);
    printed_ = Clock::now();
  }

  const char* work_;
  std::size_t dimension_;
  CheckForStop check_;
  Clock::time_point checked_ = Clock::now();
  Clock::time_point printed_ = Clock::now();
};

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double share_of(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

Table orthonormal(std::size_t dimension, CheckForStop check, const std::function<Table()>& draw) {
  Progress progress("making a rotation", dimension, check);
  Table rows = draw();
  for (std::size_t i = 0; i < dimension; ++i) {
    progress.reach(share_of(i * i, dimension * dimension));
    Vector& row = rows[i];
    for (const Vector& earlier : std::span(rows).first(i)) {
      const double overlap = dot(row, earlier);
      for (std::size_t j = 0; j < dimension; ++j) row[j] -= overlap * earlier[j];
    }
    const double length = std::sqrt(dot(row, row));
    for (double& entry : row) entry /= length;
  }
  return rows;
}

Table transposed(Table square) {
  for (std::size_t r = 0; r < square.size(); ++r) {
    for (std::size_t c = 0; c < r; ++c) std::swap(square[r][c], square[c][r]);
  }
  return square;
}

Table product(const Table& a, const Table& b, CheckForStop check) {
  const std::size_t dimension = a.size();
  Progress progress("multiplying two rotations", dimension, check);
  Table result(dimension, Vector(dimension));
  for (std::size_t r = 0; r < dimension; ++r) {
    progress.reach(share_of(r, dimension));
    for (std::size_t k = 0; k < dimension; ++k) {
      const double factor = a[r][k];
      for (std::size_t c = 0; c < dimension; ++c) result[r][c] += factor * b[k][c];
    }
  }
  return result;
}

}  // namespace deft::suites
