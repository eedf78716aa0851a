#include "papers/mcde/symmetric_eigen.hpp"

#include <deft/formula.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "common/distance.hpp"

namespace deft {
namespace {

constexpr double negligible = 1e-40;  // as a share of the matrix's largest entry

void set_to_zero(std::span<double> row) {
  assign(row, Computed([](std::size_t) { return 0.0; }));
}

/// sum = Σ weights[i]·rows[i], from row `first` on.
void combine(std::span<double> sum, Point weights, ConstRows rows, std::size_t first) {
  set_to_zero(sum);
  for (std::size_t i = first; i < rows.size(); ++i) {
    assign(sum, Point(sum) + weights[i] * Point(rows[i]));
  }
}

}  // namespace

SymmetricEigen::SymmetricEigen(std::size_t dimension)
    : vectors_(dimension, dimension),
      work_(2, dimension),
      diagonal_(dimension),
      beside_(dimension),
      order_(dimension) {}

void SymmetricEigen::solve(Rows matrix) {
  vectorised([&] {
    reduce(matrix);
    diagonalise();
  });
  for (double& value : diagonal_) value = std::isnan(value) ? 0 : value;
  std::iota(order_.begin(), order_.end(), 0);
  std::sort(order_.begin(), order_.end(), [&](std::size_t a, std::size_t b) {
    return diagonal_[a] == diagonal_[b] ? a < b : diagonal_[a] < diagonal_[b];
  });
  for (std::size_t i = 0; i < order_.size(); ++i) assign(matrix[i], Point(vectors_[order_[i]]));
}

void SymmetricEigen::reduce(Rows matrix) {
  const std::size_t n = matrix.size();
  double largest = std::numeric_limits<double>::min();
  for (std::size_t i = 0; i < n; ++i) largest = std::max(largest, std::abs(matrix[i][i]));
  for (std::size_t i = 0; i < n; ++i) {
    assign(matrix[i], 1 / largest * Point(matrix[i]));
    set_to_zero(vectors_[i]);
    vectors_[i][i] = 1;
  }
  for (std::size_t k = 0; k < n; ++k) {
    diagonal_[k] = matrix[k][k];
    if (k + 1 < n) beside_[k] = reflect(matrix, k);
  }
}

double SymmetricEigen::reflect(Rows matrix, std::size_t k) {
  const std::size_t n = matrix.size();
  const std::size_t next = k + 1;
  const double head = matrix[k][next];
  const Point v(work_[0]);
  const Point w(work_[1]);
  set_to_zero(work_[0]);
  for (std::size_t j = next + 1; j < n; ++j) work_[0][j] = matrix[k][j];
  const double tail = squared_length(v, n);
  if (tail < negligible * negligible) return head;

  // The reflection is I − β·v·vᵀ.
  const double length = std::copysign(std::sqrt(head * head + tail), head);
  work_[0][next] = head + length;
  const double beta = 1 / (length * v[next]);
  combine(work_[1], v, matrix, next);
  double along = 0;
  for (std::size_t j = next; j < n; ++j) along += v[j] * w[j];
  assign(work_[1], beta * (w - (beta * along / 2) * v));
  for (std::size_t i = next; i < n; ++i) {
    assign(matrix[i], Point(matrix[i]) - (v[i] * w + w[i] * v));
  }
  combine(work_[1], v, vectors_.rows(), next);
  for (std::size_t i = next; i < n; ++i) assign(vectors_[i], Point(vectors_[i]) - beta * v[i] * w);
  return -length;
}

void SymmetricEigen::diagonalise() {
  const auto is_joined = [&](std::size_t k) {
    const double size = std::abs(diagonal_[k]) + std::abs(diagonal_[k + 1]);
    return std::abs(beside_[k]) > std::numeric_limits<double>::epsilon() * size + negligible;
  };
  std::size_t sweeps_left = 30 * diagonal_.size();
  for (std::size_t last = diagonal_.size() - 1; last > 0 && sweeps_left > 0;) {
    std::size_t first = last;
    while (first > 0 && is_joined(first - 1)) --first;
    if (first == last) {
      --last;
    } else {
      sweep(first, last);
      --sweeps_left;
    }
  }
}

void SymmetricEigen::sweep(std::size_t first, std::size_t last) {
  double* d = diagonal_.data();
  double* e = beside_.data();
  const Rows vectors = vectors_.rows();
  // Wilkinson's shift: the eigenvalue of the last 2 × 2 block that is nearer to its last entry.
  const double half = (d[last - 1] - d[last]) / 2;
  const double square = e[last - 1] * e[last - 1];
  const double shift =
      d[last] - square / (half + std::copysign(std::sqrt(half * half + square), half));
  double x = d[first] - shift;
  double bulge = e[first];
  for (std::size_t k = first; k < last; ++k) {
    const double r = std::sqrt(x * x + bulge * bulge);
    const double c = r > 1e-150 ? x / r : 1;
    const double s = r > 1e-150 ? bulge / r : 0;
    if (k > first) e[k - 1] = r;
    const double turn = s * (d[k + 1] - d[k]) + 2 * e[k] * c;
    d[k] += s * turn;
    d[k + 1] -= s * turn;
    x = e[k] = c * turn - e[k];
    if (k + 1 < last) {
      bulge = s * e[k + 1];
      e[k + 1] *= c;
    }
    each_coordinate(vectors.dimension(),
                    [c, s, a = vectors[k].data(), b = vectors[k + 1].data()](std::size_t j) {
                      const double upper = a[j];
                      const double lower = b[j];
                      a[j] = c * upper + s * lower;
                      b[j] = c * lower - s * upper;
                    });
  }
}

}  // namespace deft
