#include "minimize/core/projection.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {

/// For multipliers λ, the nearest point is x − Σ λ·slopes, clipped to the box. Newton's method
/// finds those at which it meets the constraints. An inequality's multiplier is never negative.
class Projection::Dual {
 public:
  Dual(const Projection& projection, std::span<const double> x, std::span<const double> ranges)
      : constraints_(projection.constraints_),
        rounding_(projection.rounding_),
        variables_(projection.space_.variables()),
        ranges_(ranges),
        unclipped_(x.begin(), x.end()),
        multipliers_(constraints_.size()) {}

  std::vector<double> point() const {
    std::vector<double> x = unclipped_;
    for (std::size_t j = 0; j < x.size(); ++j) x[j] = clipped(j, x[j]);
    return x;
  }

  /// Returns false when it has converged, or found that nothing is feasible.
  bool step() {
    const std::vector<double> x = point();
    std::vector<std::size_t> active;
    bool has_converged = true;
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      const double excess = constraints_[i].form(x) + rounding_[i].margin;
      if (!constraints_[i].is_equality && multipliers_[i] == 0 && excess <= 0) continue;
      if (std::abs(multipliers_[i]) > hopeless) return false;
      active.push_back(i);
      has_converged = has_converged && std::abs(excess) <= rounding_[i].precision;
    }
    if (has_converged) return false;
    Eigen::VectorXd change = newton(active, x);
    for (Eigen::Index k = change.size(); k-- > 0;) {
      if (room(active[static_cast<std::size_t>(k)], change[k]) > 0) continue;
      active.erase(active.begin() + k);
      change = newton(active, x);
      k = change.size();
    }
    advance(active, {change.data(), active.size()});
    return !active.empty();
  }

 private:
  static constexpr double hopeless = 1e9;
  static constexpr double damping = 1e-12;  // constraints may depend on each other

  double clipped(std::size_t j, double x) const {
    return std::clamp(x, variables_[j].lower, variables_[j].upper);
  }
  /// In units in which the box is a cube and the slopes have the length 1.
  double slope(std::size_t i, std::size_t j) const {
    return constraints_[i].form.slopes[j] * ranges_[j] / rounding_[i].length;
  }
  double distance(std::size_t i, std::span<const double> x) const {
    return (constraints_[i].form(x) + rounding_[i].margin) / rounding_[i].length;
  }
  /// How much of this change a multiplier can take.
  double room(std::size_t i, double change) const {
    return constraints_[i].is_equality || change >= 0 ? HUGE_VAL : multipliers_[i] / -change;
  }

  Eigen::VectorXd newton(std::span<const std::size_t> active, std::span<const double> x) const {
    const auto size = static_cast<Eigen::Index>(active.size());
    Eigen::MatrixXd products = damping * Eigen::MatrixXd::Identity(size, size);
    Eigen::VectorXd distances(size);
    for (Eigen::Index a = 0; a < size; ++a) {
      const std::size_t i = active[static_cast<std::size_t>(a)];
      distances[a] = distance(i, x);
      for (std::size_t j = 0; j < x.size(); ++j) {
        const double own = x[j] == unclipped_[j] ? slope(i, j) : 0;
        for (Eigen::Index b = 0; b <= a && own != 0; ++b) {
          products(a, b) += own * slope(active[static_cast<std::size_t>(b)], j);
        }
      }
    }
    return products.ldlt().solve(distances);
  }

  /// Goes along the change for as long as the dual rises, but at most all the way.
  void advance(std::span<const std::size_t> active, std::span<const double> change) {
    const std::vector<double> x = point();
    std::vector<double> way(x.size());
    double length = 1;
    double first_rise = 0;
    for (std::size_t k = 0; k < active.size(); ++k) {
      length = std::min(length, room(active[k], change[k]));
      first_rise += change[k] * distance(active[k], x);
      for (std::size_t j = 0; j < x.size(); ++j) way[j] += change[k] * slope(active[k], j);
    }
    const auto moved = [&](std::size_t j, double t) {
      return unclipped_[j] - t * way[j] * ranges_[j];
    };
    const auto has_passed_top = [&](double t) {
      double rise = first_rise;
      for (std::size_t j = 0; j < x.size(); ++j) {
        if (way[j] != 0) rise += way[j] * (clipped(j, moved(j, t)) - x[j]) / ranges_[j];
      }
      return rise < -1e-3 * first_rise;
    };
    if (has_passed_top(length)) {
      // A thousandth of the way is enough, since the next step starts from there.
      for (double below = 0; length - below > 1e-3 * length && length > 1e-30;) {
        const double middle = (below + length) / 2;
        (has_passed_top(middle) ? length : below) = middle;
      }
    }
    for (std::size_t j = 0; j < x.size(); ++j) unclipped_[j] = moved(j, length);
    for (std::size_t k = 0; k < active.size(); ++k) {
      double& multiplier = multipliers_[active[k]];
      multiplier = room(active[k], change[k]) <= length ? 0 : multiplier + length * change[k];
    }
  }

  std::span<const Linear> constraints_;
  std::span<const Rounding> rounding_;
  std::span<const Variable> variables_;
  std::span<const double> ranges_;  // 0 for a variable that must stay
  std::vector<double> unclipped_;
  std::vector<double> multipliers_;
};

Projection::Projection(const Space& space, std::vector<Linear> constraints)
    : space_(space), constraints_(std::move(constraints)), ranges_(space.variables().size()) {
  for (const Linear& constraint : constraints_) {
    double length = 0;
    double size = std::abs(constraint.form.offset);
    bool has_real = false;
    for (std::size_t j = 0; j < ranges_.size(); ++j) {
      const Variable& variable = space.variables()[j];
      const double slope = constraint.form.slopes[j];
      if (slope == 0) continue;
      ranges_[j] = variable.upper - variable.lower;
      length = std::hypot(length, slope * ranges_[j]);
      size += std::abs(slope) * std::max(-variable.lower, variable.upper);
      has_real = has_real || !space.is_discrete(j);
    }
    const double precision = 2e-15 * size;
    rounding_.push_back(
        {length, precision, has_real && !constraint.is_equality ? 4 * precision : 0});
  }
  for (std::size_t j = 0; j < ranges_.size(); ++j) {
    if (ranges_[j] > 0 && space.is_discrete(j)) discrete_.push_back(j);
  }
}

bool Projection::is_met(std::span<const double> x) const {
  for (std::size_t i = 0; i < constraints_.size(); ++i) {
    const double value = constraints_[i].form(x);
    const double excess = constraints_[i].is_equality ? std::abs(value) : value;
    if (!(excess <= rounding_[i].precision - rounding_[i].margin / 2)) return false;
  }
  return true;
}

bool Projection::settle(std::vector<double>& x, std::span<const double> ranges) const {
  if (is_met(x)) return true;
  Dual dual(*this, x, ranges);
  for (std::size_t steps = 50 + 2 * constraints_.size(); steps > 0 && dual.step();) --steps;
  x = dual.point();
  return is_met(x);
}

bool Projection::move(std::span<double> x, std::size_t turn) const {
  if (is_met(x)) return true;
  std::vector<double> point(x.begin(), x.end());
  std::vector<double> ranges = ranges_;
  if (!settle(point, ranges)) return false;
  for (std::size_t k = 0; k < discrete_.size(); ++k) {
    const std::size_t j = discrete_[(k + turn) % discrete_.size()];
    ranges[j] = 0;
    const auto works = [&](double value) {
      std::vector<double> rounded = point;
      rounded[j] = value;
      if (!settle(rounded, ranges)) return false;
      point = std::move(rounded);
      return true;
    };
    const auto [nearer, other] = space_.around(j, point[j]);
    if (!works(nearer) && !works(other)) return false;
  }
  std::copy(point.begin(), point.end(), x.begin());
  return true;
}

}  // namespace deft
