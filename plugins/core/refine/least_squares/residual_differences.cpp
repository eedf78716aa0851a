#include "core/refine/least_squares/residual_differences.hpp"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>

namespace deft {
namespace {

constexpr std::size_t spare_numbers = 1'000'000;

}  // namespace

ResidualDifferences::ResidualDifferences(const Bounds& bounds, Eigen::VectorXd units,
                                         std::size_t residuals)
    : bounds_(bounds),
      units_(std::move(units)),
      dimension_(bounds.dimension()),
      spares_(std::clamp<std::size_t>(spare_numbers / residuals, 1, dimension_)),
      rows_(dimension_ + 1 + spares_, residuals),
      centre_(dimension_),
      spare_(dimension_ + 1) {}

void ResidualDifferences::begin(const Eigen::VectorXd& x, const Eigen::VectorXd& steps,
                                bool is_central) {
  x_ = x;
  steps_ = steps;
  points_ = is_central ? 2 * dimension_ : dimension_;
  taken_ = 0;
  moves_.resize(x.size(), x.size());
}

std::size_t ResidualDifferences::wanted() const {
  return std::min(is_going_back() ? spares_ : dimension_, points_ - taken_);
}

/// The way out leads towards the farther bound.
void ResidualDifferences::ask(std::size_t k, std::span<double> point) const {
  const std::size_t j = (taken_ + k) % dimension_;
  const double lower = bounds_.lower()[j];
  const double upper = bounds_.upper()[j];
  std::copy(x_.begin(), x_.end(), point.begin());
  const bool goes_up = (upper - point[j] >= point[j] - lower) != is_going_back();
  const double step = steps_[static_cast<Eigen::Index>(j)];
  point[j] = std::clamp(point[j] + (goes_up ? step : -step), lower, upper);
}

ResidualRow ResidualDifferences::room(std::size_t k) {
  if (!is_going_back()) return row(k);
  return k == 0 ? spare() : row(dimension_ + 1 + k);
}

/// A point that has failed is replaced by the centre.
void ResidualDifferences::tell(std::span<const Trial> trials) {
  for (std::size_t k = 0; k < trials.size(); ++k) {
    const std::size_t j = (taken_ + k) % dimension_;
    auto move = moves_.col(static_cast<Eigen::Index>(j));
    if (!is_going_back()) move.setZero();
    const ResidualRow residuals = room(k);
    const bool has_worked = trials[k].fitness != failed && !std::isnan(residuals[0]);
    if (!has_worked && !is_going_back()) row(j).setZero();
    if (!has_worked) continue;
    const Eigen::Map<const Eigen::VectorXd> point(trials[k].x.data(), x_.size());
    if (is_going_back()) {
      row(j) -= residuals - centre();
      move -= (point - x_).cwiseQuotient(units_);
    } else {
      row(j) -= centre();
      move = (point - x_).cwiseQuotient(units_);
    }
  }
  taken_ += trials.size();
}

void ResidualDifferences::fill(LinearModel& model) {
  const Eigen::Index size = x_.size();
  Eigen::MatrixXd products(size, size);
  for (Eigen::Index i = 0; i < size; ++i) {
    for (Eigen::Index j = 0; j <= i; ++j) {
      products(i, j) = products(j, i) =
          row(static_cast<std::size_t>(i)).dot(row(static_cast<std::size_t>(j)));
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
  model.gradient = times(centre());
}

Eigen::VectorXd ResidualDifferences::times(const ResidualRow& residuals) {
  Eigen::VectorXd products(x_.size());
  for (std::size_t j = 0; j < dimension_; ++j)
    products[static_cast<Eigen::Index>(j)] = row(j).dot(residuals);
  return from_differences_.transpose() * products;
}

}  // namespace deft
