#include "minimize/core/free_directions.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

namespace deft {
namespace {

/// Has a row for each constraint and a column for each of these variables, whose unit is its range.
Eigen::MatrixXd constraint_slopes(const Model& model, Values x, Values outputs,
                                  const std::vector<std::size_t>& variables) {
  constexpr double step = 1e-7;
  const auto count = static_cast<Eigen::Index>(model.constraints.count());
  Eigen::MatrixXd slopes(count, std::ssize(variables));
  for (Eigen::Index c = 0; count > 0 && c < slopes.cols(); ++c) {
    const std::size_t i = variables[static_cast<std::size_t>(c)];
    const Variable& variable = model.space.variables()[i];
    const double range = variable.upper - variable.lower;
    const auto values_at = [&](double value) {
      Coordinates moved(x.begin(), x.end());
      moved[i] = value;
      Eigen::VectorXd row(count);
      model.constraints.evaluate(moved, outputs, {row.data(), model.constraints.count()});
      return row;
    };
    const double above = std::min(x[i] + step * range, variable.upper);
    const double below = std::max(x[i] - step * range, variable.lower);
    slopes.col(c) = (values_at(above) - values_at(below)) * (range / (above - below));
  }
  return slopes.array().isFinite().select(slopes, 0);
}

}  // namespace

std::vector<std::size_t> real_variables(const Space& space) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < space.variables().size(); ++i) {
    const Variable& variable = space.variables()[i];
    if (variable.lower < variable.upper && !space.is_discrete(i)) found.push_back(i);
  }
  return found;
}

std::vector<Coordinates> free_directions(const Model& model, Values x, Values outputs) {
  constexpr double active_distance = 1e-6;  // as a share of the ranges
  const std::vector<std::size_t> reals = real_variables(model.space);
  std::vector<double> values(model.constraints.count());
  model.constraints.evaluate(x, outputs, values);
  Eigen::MatrixXd active = constraint_slopes(model, x, outputs, reals);
  for (Eigen::Index row = 0; row < active.rows(); ++row) {
    const auto i = static_cast<std::size_t>(row);
    const double length = active.row(row).norm();
    const bool is_active =
        i >= model.constraints.layout().inequalities || values[i] >= -active_distance * length;
    active.row(row) *= is_active && length > 0 ? 1 / length : 0;
  }

  const std::vector<std::size_t> at_bound = model.space.at_bound(x);
  std::vector<Coordinates> basis;
  std::vector<Eigen::Index> tied;
  for (Eigen::Index c = 0; c < active.cols(); ++c) {
    const std::size_t i = reals[static_cast<std::size_t>(c)];
    if (active.col(c).isZero(0)) {
      basis.emplace_back(x.size())[i] = 1;
    } else if (std::ranges::count(at_bound, i) == 0) {
      tied.push_back(c);
    }
  }
  if (tied.empty()) return basis;
  Eigen::FullPivLU<Eigen::MatrixXd> factors(active(Eigen::indexing::all, tied));
  factors.setThreshold(1e-7);
  const Eigen::MatrixXd kernel = factors.kernel();
  for (Eigen::Index k = 0; k < factors.dimensionOfKernel(); ++k) {
    Coordinates& direction = basis.emplace_back(x.size());
    for (std::size_t t = 0; t < tied.size(); ++t) {
      const std::size_t i = reals[static_cast<std::size_t>(tied[t])];
      const Variable& variable = model.space.variables()[i];
      direction[i] = kernel(static_cast<Eigen::Index>(t), k) * (variable.upper - variable.lower);
    }
  }
  return basis;
}

}  // namespace deft
