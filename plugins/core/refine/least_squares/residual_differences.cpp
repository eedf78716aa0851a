#include "core/refine/least_squares/residual_differences.hpp"

#include <Eigen/QR>
#include <algorithm>
#include <utility>

namespace deft {

ResidualDifferences::ResidualDifferences(const Bounds& bounds, Eigen::VectorXd units)
    : bounds_(bounds), units_(std::move(units)), differences_(bounds.dimension()) {}

void ResidualDifferences::begin(const Eigen::VectorXd& x, std::span<const double> residuals,
                                const Eigen::VectorXd& steps, bool is_central) {
  x_ = x;
  centre_ = residuals;
  steps_ = steps;
  points_ = (is_central ? 2 : 1) * differences_.size();
  taken_ = 0;
  moves_.setZero(x.size(), x.size());
  // Their memory serves the new ones.
  for (std::vector<double>& difference : differences_) difference = std::vector<double>();
}

/// On the way back, a whole batch of many residuals would be a second Jacobian.
std::size_t ResidualDifferences::wanted() const {
  constexpr std::size_t most_numbers = 1'000'000;
  const std::size_t most = is_going_back() ? std::max<std::size_t>(most_numbers / centre_.size(), 1)
                                           : differences_.size();
  return std::min(most, points_ - taken_);
}

/// The way out leads towards the farther bound.
void ResidualDifferences::ask(std::size_t k, std::span<double> point) const {
  const std::size_t j = (taken_ + k) % differences_.size();
  const double lower = bounds_.lower()[j];
  const double upper = bounds_.upper()[j];
  std::copy(x_.begin(), x_.end(), point.begin());
  const bool goes_up = (upper - point[j] >= point[j] - lower) != is_going_back();
  const double step = steps_[static_cast<Eigen::Index>(j)];
  point[j] = std::clamp(point[j] + (goes_up ? step : -step), lower, upper);
}

/// A point that has failed is replaced by the centre.
void ResidualDifferences::tell(Point point, std::vector<double> residuals) {
  const bool goes_back = is_going_back();
  const std::size_t j = taken_++ % differences_.size();
  if (residuals.empty()) return differences_[j].resize(centre_.size());
  const auto move = (as_vector({point.data(), differences_.size()}) - x_).cwiseQuotient(units_);
  moves_.col(static_cast<Eigen::Index>(j)) += (goes_back ? -1.0 : 1.0) * move;
  Eigen::Map<Eigen::VectorXd> change(residuals.data(), std::ssize(residuals));
  change -= as_vector(centre_);
  if (goes_back) change = as_vector(differences_[j]) - change;
  differences_[j] = std::move(residuals);
}

void ResidualDifferences::fill(LinearModel& model) {
  const Eigen::Index size = x_.size();
  Eigen::MatrixXd products(size, size);
  for (Eigen::Index i = 0; i < size; ++i) {
    for (Eigen::Index j = 0; j <= i; ++j) {
      products(i, j) = products(j, i) =
          as_vector(differences_[static_cast<std::size_t>(i)])
              .dot(as_vector(differences_[static_cast<std::size_t>(j)]));
    }
  }
  if (moves_.isDiagonal(0)) {
    const Eigen::ArrayXd moves = moves_.diagonal();
    const Eigen::VectorXd inverses = (moves != 0).select(moves.inverse(), 0);
    from_differences_ = inverses.asDiagonal();
    model.normal = inverses.asDiagonal() * products * inverses.asDiagonal();
  } else {
    // The host has moved points onto linear constraints. A step in a direction that none of them
    // has taken is made as costly as one in all the others together.
    Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> factors;
    const Eigen::VectorXd scales = units_.cwiseQuotient(steps_);
    factors.setThreshold(1e-4).compute(moves_ * scales.asDiagonal());
    from_differences_ = scales.asDiagonal() * factors.pseudoInverse();
    model.normal =
        from_differences_.transpose().lazyProduct(products).eval().lazyProduct(from_differences_);
    const Eigen::MatrixXd unseen =
        Eigen::MatrixXd::Identity(size, size) - moves_.lazyProduct(from_differences_);
    model.normal += model.normal.trace() * unseen.transpose().lazyProduct(unseen);
  }
  model.gradient = times(centre_);
}

Eigen::VectorXd ResidualDifferences::times(std::span<const double> residuals) const {
  Eigen::VectorXd products(x_.size());
  for (std::size_t j = 0; j < differences_.size(); ++j)
    products[static_cast<Eigen::Index>(j)] = as_vector(differences_[j]).dot(as_vector(residuals));
  return from_differences_.transpose() * products;
}

}  // namespace deft
