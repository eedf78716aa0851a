// The Jacobian of the residuals by finite differences. It owns all rows of residuals of a search.
#pragma once

#include <deft/bounds.hpp>
#include <deft/trials.hpp>

#include <Eigen/Core>
#include <cstddef>
#include <span>
#include <utility>

#include "core/refine/least_squares/linear_model.hpp"

namespace deft {

using ResidualRow = Eigen::Map<Eigen::VectorXd>;

class ResidualDifferences {
 public:
  /// The bounds must outlive it. The Jacobian is for steps that are measured in the units.
  ResidualDifferences(const Bounds& bounds, Eigen::VectorXd units, std::size_t residuals);

  /// The residuals at the search's point, and room for those of two other points. The second is
  /// part of the Jacobian.
  ResidualRow centre() { return row(centre_); }
  ResidualRow spare() { return row(spare_); }
  ResidualRow scratch() { return row(0); }
  /// The point whose residuals are in `spare` becomes the search's point.
  void move_to_spare() { std::swap(centre_, spare_); }

  /// Each variable changes by its step, in one direction or in both.
  void begin(const Eigen::VectorXd& x, const Eigen::VectorXd& steps, bool is_central);
  /// The number of points in its next batch; 0 once it has the Jacobian.
  std::size_t wanted() const;
  void ask(std::size_t k, std::span<double> point) const;
  ResidualRow room(std::size_t k);
  void tell(std::span<const Trial> trials);

  void fill(LinearModel& model);
  /// Jᵀ times these residuals.
  Eigen::VectorXd times(const ResidualRow& residuals);

 private:
  ResidualRow row(std::size_t index) {
    return {rows_[index].data(), static_cast<Eigen::Index>(rows_[index].size())};
  }
  bool is_going_back() const { return taken_ >= dimension_; }

  const Bounds& bounds_;
  Eigen::VectorXd units_;
  std::size_t dimension_;
  std::size_t spares_;  // how many points of the way back make a batch
  Matrix rows_;         // a difference for each variable, and then the centre and the spares
  std::size_t centre_;
  std::size_t spare_;

  Eigen::VectorXd x_;
  Eigen::VectorXd steps_;
  std::size_t points_ = 0;
  std::size_t taken_ = 0;
  Eigen::MatrixXd moves_;             // between the two points of each difference, in units
  Eigen::MatrixXd from_differences_;  // the Jacobian is the differences times this
};

}  // namespace deft
