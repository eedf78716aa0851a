// The eigenvectors of a symmetric matrix that has no negative eigenvalue.
#pragma once

#include <deft/points.hpp>

#include <cstddef>
#include <vector>

namespace deft {

/// Householder's reduction and the implicit QR method (Golub and Van Loan, section 8.3), on whole
/// rows. Eigen fixes its vector code when it is compiled, and so takes twice as long.
class SymmetricEigen {
 public:
  explicit SymmetricEigen(std::size_t dimension);

  /// Overwrites the matrix with orthonormal eigenvectors, a row each, by rising eigenvalue.
  void solve(Rows matrix);

 private:
  void reduce(Rows matrix);
  /// Clears column k below the subdiagonal, and returns what is left on that.
  double reflect(Rows matrix, std::size_t k);
  void diagonalise();
  /// One shifted QR step on the block from `first` to `last`, both included.
  void sweep(std::size_t first, std::size_t last);

  Matrix vectors_;
  Matrix work_;
  std::vector<double> diagonal_;
  std::vector<double> beside_;  // entry k joins k and k + 1
  std::vector<std::size_t> order_;
};

}  // namespace deft
