#include "core/refine/least_squares/linear_model.hpp"

#include <algorithm>
#include <cmath>

namespace deft {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

namespace {

/// Adds as much of the change as the limits allow. Returns the coordinate that has met its limit,
/// or else their number.
Index advance(VectorXd& step, const VectorXd& change, const VectorXd& lower,
              const VectorXd& upper) {
  const VectorXd limits = (change.array() > 0).select(upper, lower);
  double share = 1;
  Index blocked = step.size();
  for (Index j = 0; j < step.size(); ++j) {
    const double room = limits[j] - step[j];
    if (std::abs(room) >= share * std::abs(change[j])) continue;
    share = std::abs(room / change[j]);
    blocked = j;
  }
  step += share * change;
  if (blocked < step.size()) step[blocked] = limits[blocked];
  return blocked;
}

}  // namespace

void LinearModel::factorise(double damping) {
  constexpr double rounding = 1e-15;  // it keeps the system positive definite
  MatrixXd system = normal;
  system.diagonal() = (1 + rounding) * normal.diagonal().array() + damping;
  for (Index j = 0; j < system.rows(); ++j) {
    if (is_free_[j]) continue;
    system.row(j).setZero();
    system.col(j).setZero();
    system(j, j) = 1;
  }
  factors_.compute(system);
}

VectorXd LinearModel::step_for(const VectorXd& other_gradient) const {
  return factors_.solve(VectorXd(is_free_.select(-other_gradient, 0)));
}

// This is the active-set method: go towards the least point of the free coordinates until one meets
// its limit and is held there, and free a held one if the slope leads away from its limit.
VectorXd LinearModel::step(double damping, const VectorXd& lower, const VectorXd& upper) {
  const Index size = gradient.size();
  VectorXd step = VectorXd::Zero(size);
  VectorXd slope = gradient;
  const auto leads_inside = [&](Index j) {
    return slope[j] < 0 ? step[j] < upper[j] : slope[j] > 0 && step[j] > lower[j];
  };
  is_free_.resize(size);
  for (Index j = 0; j < size; ++j) is_free_[j] = leads_inside(j) || (lower[j] < 0 && 0 < upper[j]);
  for (Index round = 0; round < 3 * size; ++round) {
    factorise(damping);
    const Index blocked = advance(step, step_for(slope), lower, upper);
    slope = gradient + normal * step + damping * step;
    if (blocked < size) {
      is_free_[blocked] = false;
      continue;
    }
    Index freed = 0;
    while (freed < size && (is_free_[freed] || !leads_inside(freed))) ++freed;
    if (freed == size) break;
    is_free_[freed] = true;
  }
  return step;
}

bool LinearModel::has_full_rank() const {
  const VectorXd scales = normal.diagonal().cwiseSqrt().cwiseInverse();
  if (!scales.allFinite()) return false;
  const Eigen::LDLT<MatrixXd> factors(scales.asDiagonal() * normal * scales.asDiagonal());
  return factors.vectorD().minCoeff() > 1e-12;
}

}  // namespace deft
