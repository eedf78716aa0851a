#include "compositions/surrogate/gaussian_process.hpp"

#include <algorithm>
#include <cmath>

namespace deft {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double least_nugget = 1e-13;
// These set the steps in the shape of the metric.
constexpr double prior_weight = 3;
constexpr double shape_rate = 0.2;
constexpr double largest_change = 0.3;

struct Kernel {
  double value;
  double slope;  ///< by the squared distance
};

Kernel matern(double squared_distance) {
  const double r = std::sqrt(5 * squared_distance);
  const double decay = std::exp(-r);
  return {(1 + r + r * r / 3) * decay, -5.0 / 6 * (1 + r) * decay};
}

}  // namespace

double GaussianProcess::SignStep::factor_for(double slope) {
  size = std::clamp(size * (slope * last_slope < 0 ? 0.5 : 1.3), largest / 10, largest);
  last_slope = slope;
  return std::exp(slope > 0 ? size : -size);
}

void GaussianProcess::fit(const MatrixXd& points, const VectorXd& values, std::size_t steps) {
  centre_ = points.rowwise().mean();
  const MatrixXd offsets = points.colwise() - centre_;
  if (metric_.size() == 0) {
    begin_metric(offsets);
    solve(offsets, values);
  }
  for (std::size_t step = 0; step < steps; ++step) {
    climb();
    solve(offsets, values);
  }
}

/// It makes the points about as wide as the kernel in every direction.
void GaussianProcess::begin_metric(const MatrixXd& offsets) {
  const Index dimension = offsets.rows();
  const auto count = static_cast<double>(offsets.cols());
  MatrixXd spread = offsets * offsets.transpose() / count;
  // Few points do not show a shape.
  const double share = count > 3.0 * static_cast<double>(dimension) ? 1e-6 : 10;
  spread.diagonal().array() += share * spread.diagonal().mean() + 1e-200;
  metric_ = spread.llt().matrixL().solve(MatrixXd::Identity(dimension, dimension));
  metric_ *= 0.5 / std::sqrt(static_cast<double>(dimension));
}

void GaussianProcess::solve(const MatrixXd& offsets, const VectorXd& values) {
  const Index count = offsets.cols();
  mapped_ = metric_ * offsets;
  // Beyond these widths the kernel's matrix is lost in rounding, or relates no two points.
  const double width = mapped_.norm() / std::sqrt(static_cast<double>(count));
  if (width > 0) {
    const double factor = std::clamp(width, 0.003, 5.0) / width;
    metric_ *= factor;
    mapped_ *= factor;
  }
  MatrixXd kernel(count, count);
  slopes_.setZero(count, count);
  for (Index j = 0; j < count; ++j) {
    for (Index i = j + 1; i < count; ++i) {
      const auto [value, slope] = matern((mapped_.col(i) - mapped_.col(j)).squaredNorm());
      kernel(i, j) = kernel(j, i) = value;
      slopes_(i, j) = slopes_(j, i) = slope;
    }
  }
  for (;; nugget_ *= 10) {
    kernel.diagonal().setConstant(1 + nugget_);
    if (factors_.compute(kernel).info() == Eigen::Success) break;
  }
  const VectorXd for_values = factors_.solve(values);
  const VectorXd for_ones = factors_.solve(VectorXd::Ones(count));
  mean_ = for_values.sum() / for_ones.sum();
  weights_ = for_values - mean_ * for_ones;
  variance_ = std::max(1e-100, weights_.dot(values) / static_cast<double>(count));
}

// With K the kernel's matrix, the likelihood's slope by K is W/2, where W = w·wᵀ/variance − K⁻¹.
void GaussianProcess::climb() {
  const Index count = mapped_.cols();
  const Index dimension = mapped_.rows();
  const auto D = static_cast<double>(dimension);
  const MatrixXd identity = MatrixXd::Identity(dimension, dimension);
  MatrixXd W = weights_ * weights_.transpose() / variance_;
  W -= factors_.solve(MatrixXd::Identity(count, count));
  nugget_ = std::clamp(nugget_ * nugget_step_.factor_for(W.trace()), least_nugget, 1.0);

  // This is the slope by E, if A becomes (I + E)·A.
  MatrixXd pairs = -W.cwiseProduct(slopes_);
  pairs.diagonal() = -pairs.rowwise().sum();
  MatrixXd slope = 2 * mapped_ * pairs * mapped_.transpose();
  const double scale = scale_step_.factor_for(slope.trace());
  slope -= slope.trace() / D * identity;

  // A weak prior holds the shape where the points are about as wide in every direction.
  const MatrixXd spread = mapped_ * mapped_.transpose();
  if (spread.trace() > 0) slope -= prior_weight * (D / spread.trace() * spread - identity);
  MatrixXd change = shape_rate * D / static_cast<double>(count) * slope;
  change *= std::min(1.0, largest_change / change.norm());
  if (change.allFinite()) metric_ = scale * (identity + change) * metric_;
}

GaussianProcess::Prediction GaussianProcess::predict(const MatrixXd& points) const {
  const MatrixXd mapped = metric_ * (points.colwise() - centre_);
  MatrixXd kernel(mapped_.cols(), points.cols());
  for (Index k = 0; k < kernel.cols(); ++k) {
    for (Index i = 0; i < kernel.rows(); ++i) {
      kernel(i, k) = matern((mapped_.col(i) - mapped.col(k)).squaredNorm()).value;
    }
  }
  Prediction prediction{(kernel.transpose() * weights_).array() + mean_, {}};
  factors_.matrixL().solveInPlace(kernel);
  const VectorXd unexplained = 1 - kernel.colwise().squaredNorm().transpose().array();
  prediction.deviation = (variance_ * unexplained.cwiseMax(1e-15)).cwiseSqrt();
  return prediction;
}

}  // namespace deft
