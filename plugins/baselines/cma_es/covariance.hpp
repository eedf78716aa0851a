// A covariance matrix C, with a factor L such that C = L·Lᵀ.
#pragma once

#include <deft/formula.hpp>
#include <deft/points.hpp>

#include <cstddef>
#include <span>

namespace deft {

/// L is Cholesky's triangle, which serves CMA-ES as well as the symmetric root does (Krause,
/// Arbonès and Igel, NIPS 2016) for a small part of the work. It lags behind C until `factorise`.
class Covariance {
 public:
  enum class Form { full, diagonal };

  /// A full matrix of more variables takes too long to learn.
  static Form usual_form(std::size_t dimension) {
    return dimension > 200 ? Form::diagonal : Form::full;
  }

  Covariance(std::size_t dimension, Form form);

  /// C = L = I.
  void reset();

  /// C = keep·C + Σ weighted[k]·steps[k]ᵀ, where weighted[k] is a multiple of steps[k].
  void blend(double keep, ConstRows weighted, ConstRows steps);

  /// Returns false, and leaves no usable L, if C is not positive definite.
  bool factorise();

  /// steps[k] = L·normals[k]. Both have whole tiles of rows.
  void shape(ConstRows normals, Rows steps) const;

  /// step = L⁻¹·step.
  void whiten(std::span<double> step) const;

  bool is_diagonal() const { return diagonal_; }
  double variance(std::size_t j) const { return matrix_[row_of(j)][j]; }
  /// Entry j of column i of L.
  double factor(std::size_t j, std::size_t i) const {
    return diagonal_ && i != j ? 0 : factor_[row_of(i)][j];
  }

 private:
  std::size_t row_of(std::size_t i) const { return diagonal_ ? 0 : i; }

  std::size_t dimension_;
  bool diagonal_;
  // Row i is column i of C or L, from the diagonal on. The diagonal form has one row.
  Matrix matrix_;
  Matrix factor_;
};

}  // namespace deft
