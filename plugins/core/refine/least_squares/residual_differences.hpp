// The Jacobian of the residuals by finite differences.
#pragma once

#include <deft/bounds.hpp>

#include <Eigen/Core>
#include <cstddef>
#include <span>
#include <vector>

#include "core/refine/least_squares/linear_model.hpp"

namespace deft {

inline Eigen::Map<const Eigen::VectorXd> as_vector(std::span<const double> numbers) {
  return {numbers.data(), std::ssize(numbers)};
}

class ResidualDifferences {
 public:
  /// The bounds must outlive it. The Jacobian is for steps that are measured in the units.
  ResidualDifferences(const Bounds& bounds, Eigen::VectorXd units);

  /// Each variable changes by its step, in one direction or in both. The residuals at `x` must stay
  /// as they are until `fill` has been called.
  void begin(const Eigen::VectorXd& x, std::span<const double> residuals,
             const Eigen::VectorXd& steps, bool is_central);
  /// The number of points in its next batch; 0 once it has the Jacobian.
  std::size_t wanted() const;
  void ask(std::size_t k, std::span<double> point) const;
  /// Takes the points of the batch one by one, as they were evaluated. The residuals are empty if
  /// the point has failed.
  void tell(Point point, std::vector<double> residuals);

  void fill(LinearModel& model);
  /// Jᵀ times these residuals.
  Eigen::VectorXd times(std::span<const double> residuals) const;

 private:
  bool is_going_back() const { return taken_ >= differences_.size(); }

  const Bounds& bounds_;
  Eigen::VectorXd units_;
  std::vector<std::vector<double>> differences_;  // of the residuals, for each variable

  Eigen::VectorXd x_;
  std::span<const double> centre_;
  Eigen::VectorXd steps_;
  std::size_t points_ = 0;
  std::size_t taken_ = 0;
  Eigen::MatrixXd moves_;             // between the two points of each difference, in units
  Eigen::MatrixXd from_differences_;  // the Jacobian is the differences times this
};

}  // namespace deft
