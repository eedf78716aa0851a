// The Gauss-Newton model of a sum of squares, and its least point in a box.
#pragma once

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <vector>

namespace deft {

/// With the Jacobian J and the residuals r, a step s changes the sum by 2 sᵀJᵀr + sᵀJᵀJs.
class LinearModel {
 public:
  Eigen::MatrixXd normal;    ///< JᵀJ
  Eigen::VectorXd gradient;  ///< Jᵀr

  double gain_of(const Eigen::VectorXd& step) const {
    return -step.dot(2 * gradient + normal * step);
  }

  /// The step within the limits that gains most, less `damping` times its squared length. The
  /// limits must allow a step of 0.
  Eigen::VectorXd step(double damping, const Eigen::VectorXd& lower, const Eigen::VectorXd& upper);
  /// The step of the last `step`'s system for another gradient. It moves no coordinate that ended
  /// on a limit there.
  Eigen::VectorXd step_for(const Eigen::VectorXd& other_gradient) const;

  /// Whether the columns of J are independent, as far as finite differences can tell.
  bool has_full_rank() const;

 private:
  void factorise(double damping);

  Eigen::Array<bool, Eigen::Dynamic, 1> is_free_;
  Eigen::LDLT<Eigen::MatrixXd> factors_;
};

}  // namespace deft
