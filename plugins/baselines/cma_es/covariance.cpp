#include "baselines/cma_es/covariance.hpp"

#include <algorithm>
#include <cmath>

#include "common/products.hpp"

// Eigen gets fixed cache sizes, or the order of sums in a product would depend on the processor.
#define EIGEN_NO_CPUID
#include <Eigen/Cholesky>

namespace deft {

Covariance::Covariance(std::size_t dimension, Form form)
    : dimension_(dimension),
      diagonal_(form == Form::diagonal),
      matrix_(diagonal_ ? 1 : whole_tiles(dimension), dimension),
      factor_(diagonal_ ? 1 : dimension, dimension) {
  reset();
}

void Covariance::reset() {
  for (Matrix* matrix : {&matrix_, &factor_}) {
    std::fill_n((*matrix)[0].data(), matrix->size() * padded(dimension_), 0);
    for (std::size_t j = 0; j < dimension_; ++j) (*matrix)[row_of(j)][j] = 1;
  }
}

void Covariance::blend(double keep, ConstRows weighted, ConstRows steps) {
  vectorised([&, matrix = matrix_.rows(), n = dimension_] {
    if (diagonal_) {
      const Point variances(matrix[0]);
      assign(matrix[0], keep * variances);
      for (std::size_t k = 0; k < steps.size(); ++k) {
        assign(matrix[0], Computed([=, w = Point(weighted[k]), y = Point(steps[k])](std::size_t j) {
                 return variances[j] + w[j] * y[j];
               }));
      }
      return;
    }
    const auto kept = [=](std::size_t i, std::size_t j) { return keep * Point(matrix[i])[j]; };
    const auto weight = [=](std::size_t i, std::size_t k) { return Point(weighted[k])[i]; };
    for (std::size_t column = 0; column < n; column += row_block) {
      for (std::size_t row = 0; row < std::min(n, column + row_block); row += tile_rows) {
        sum_tile(matrix, row, column, kept, weight, steps);
      }
    }
  });
}

bool Covariance::factorise() {
  if (diagonal_) {
    std::transform(matrix_[0].begin(), matrix_[0].end(), factor_[0].begin(),
                   [](double variance) { return std::sqrt(variance); });
  } else {
    for (std::size_t i = 0; i < dimension_; ++i) {
      std::copy_n(&matrix_[i][i], dimension_ - i, &factor_[i][i]);
    }
    const auto n = static_cast<Eigen::Index>(dimension_);
    const Eigen::OuterStride<> stride(static_cast<Eigen::Index>(padded(dimension_)));
    Eigen::Map<Eigen::MatrixXd, 0, Eigen::OuterStride<>> columns(factor_[0].data(), n, n, stride);
    const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> in_place(columns);
    if (in_place.info() != Eigen::Success) return false;
  }
  // A NaN or an infinity anywhere in L spreads to the diagonal.
  for (std::size_t j = 0; j < dimension_; ++j) {
    if (!std::isnormal(factor(j, j))) return false;
  }
  return true;
}

void Covariance::shape(ConstRows normals, Rows steps) const {
  vectorised([&, factor = factor_.rows(), n = dimension_] {
    if (diagonal_) {
      for (std::size_t k = 0; k < steps.size(); ++k) {
        assign(steps[k], Computed([z = Point(normals[k]), root = Point(factor[0])](std::size_t j) {
                 return root[j] * z[j];
               }));
      }
      return;
    }
    const auto zero = [](std::size_t, std::size_t) { return 0.0; };
    const auto normal = [=](std::size_t k, std::size_t i) { return Point(normals[k])[i]; };
    for (std::size_t column = 0; column < n; column += row_block) {
      const ConstRows terms = factor.slice(0, std::min(n, column + row_block));
      for (std::size_t k = 0; k < steps.size(); k += tile_rows) {
        sum_tile(steps, k, column, zero, normal, terms);
      }
    }
  });
}

void Covariance::whiten(std::span<double> step) const {
  if (diagonal_) {
    for (std::size_t j = 0; j < dimension_; ++j) step[j] /= factor_[0][j];
    return;
  }
  vectorised([factor = factor_.rows(), n = dimension_, y = step.data()] {
    for (std::size_t i = 0; i < n; ++i) {
      const std::size_t first = i - i % row_block;
      const Point column(factor[i]);
      const double z = y[i] / column[i];
      each_coordinate(n - first, [=](std::size_t lane) {
        const std::size_t j = first + lane;
        const double rest = y[j] - z * column[j];
        y[j] = j == i ? z : rest;
      });
    }
  });
}

}  // namespace deft
