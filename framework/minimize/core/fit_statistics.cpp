#include "minimize/core/fit_statistics.hpp"

#include <Eigen/QR>
#include <Eigen/SVD>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <set>
#include <utility>

#include "minimize/core/scheduler.hpp"

namespace deft {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A column that is mostly error shows no effect of its variable.
constexpr double useless_error = 0.2;

Eigen::Map<const VectorXd> as_vector(Values numbers) {
  return {numbers.data(), std::ssize(numbers)};
}

/// The triangular factor of the matrix with these columns, each divided by its norm. It works
/// through blocks of rows, so it needs no copy of the matrix.
MatrixXd triangular_factor(const std::vector<Values>& columns, const VectorXd& norms) {
  const Index width = norms.size();
  const Index block = std::max<Index>(512, 4 * width);
  const Index rows = std::ssize(columns[0]);
  MatrixXd stacked = MatrixXd::Zero(width + block, width);
  for (Index first = 0; first < rows; first += block) {
    const Index count = std::min(block, rows - first);
    for (Index c = 0; c < width; ++c) {
      stacked.col(c).segment(width, count) =
          as_vector(columns[static_cast<std::size_t>(c)]).segment(first, count) / norms[c];
    }
    const Eigen::HouseholderQR<MatrixXd> factors(stacked.topRows(width + count));
    stacked.topRows(width) = factors.matrixQR().topRows(width).triangularView<Eigen::Upper>();
  }
  return stacked.topRows(width);
}

/// The fit near its point, as a linear one. Its axes are the right singular vectors of the
/// Jacobian, whose columns are scaled to unit length.
class Linearisation {
 public:
  explicit Linearisation(Jacobian& jacobian) : jacobian_(jacobian), x_(jacobian.x()) {
    const Space& space = jacobian.model().space;
    result_.standard_errors.assign(x_.size(), std::nan(""));
    result_.at_bound = space.at_bound(x_);
    for (std::size_t c = 0; c < jacobian.columns().size(); ++c) sort_column(c);
    if (!used_.empty()) decompose();
  }

  FitStatistics statistics() && {
    const std::size_t rows = jacobian_.residuals().size();
    const double sum = as_vector(jacobian_.residuals()).squaredNorm();
    result_.parameters = determined_.size();
    result_.degrees_of_freedom = rows - std::min(rows, determined_.size());
    const auto freedom = static_cast<double>(result_.degrees_of_freedom);
    result_.reduced_chi_square = freedom > 0 ? sum / freedom : std::nan("");
    if (!used_.empty()) {
      test_convergence(sum, sum / std::max(freedom, 1.0));
      find_errors(jacobian_.model().squares.value().has_sigma ? 1 : result_.reduced_chi_square);
    }
    const std::set once(result_.undetermined.begin(), result_.undetermined.end());
    result_.undetermined.assign(once.begin(), once.end());
    return std::move(result_);
  }

 private:
  const Coordinates& direction(std::size_t column) const { return jacobian_.directions()[column]; }

  void sort_column(std::size_t c) {
    const auto moves = [&](std::size_t i) { return direction(c)[i] != 0; };
    if (jacobian_.columns()[c].error > useless_error) {
      for (std::size_t i = 0; i < x_.size(); ++i) {
        if (moves(i)) result_.undetermined.push_back(i);
      }
      return;
    }
    const auto near = std::ranges::find_if(result_.at_bound, moves);
    if (near != result_.at_bound.end()) {
      if (is_held(*near, jacobian_.columns()[c].slopes)) return;
      result_.at_bound.erase(near);
    }
    used_.push_back(c);
  }

  /// A variable near a bound may just be small for its range. It is held if its own least-squares
  /// step would take it at least halfway there.
  bool is_held(std::size_t i, Values slopes) const {
    const Variable& variable = jacobian_.model().space.variables()[i];
    const double gap =
        (x_[i] - variable.lower < variable.upper - x_[i] ? variable.lower : variable.upper) - x_[i];
    const double step =
        -as_vector(slopes).dot(as_vector(jacobian_.residuals())) / as_vector(slopes).squaredNorm();
    return gap == 0 || step / gap >= 0.5;
  }

  void decompose() {
    const Index count = std::ssize(used_);
    std::vector<Values> columns;
    VectorXd norms = VectorXd::Ones(count + 1);
    VectorXd errors(count);
    scaled_directions_.resize(std::ssize(x_), count);
    for (Index k = 0; k < count; ++k) {
      const std::size_t c = used_[static_cast<std::size_t>(k)];
      const Jacobian::Column& column = jacobian_.columns()[c];
      norms[k] = as_vector(columns.emplace_back(column.slopes)).norm();
      errors[k] = column.error;
      scaled_directions_.col(k) = as_vector(direction(c)) / norms[k];
      // The second term stands for the ninth digit of the variable.
      noise_ = std::max(noise_, column.step * norms[k] * std::max(10 * column.error, 1e-4));
    }
    columns.emplace_back(jacobian_.residuals());
    const MatrixXd factor = triangular_factor(columns, norms);
    const Eigen::JacobiSVD<MatrixXd, Eigen::NoQRPreconditioner> svd(
        factor.topLeftCorner(count, count), Eigen::ComputeFullU | Eigen::ComputeFullV);
    axes_ = svd.matrixV();
    lengths_ = svd.singularValues();
    offsets_ = svd.matrixU().transpose() * factor.col(count).head(count);
    length_errors_ = (errors.asDiagonal() * axes_).colwise().norm().array() + 1e-12;
    for (Index a = 0; a < count; ++a) {
      lengths_[a] > 5 * length_errors_[a] ? determined_.push_back(a) : note_flat_axis(a);
    }
  }

  /// The residuals do not change along this axis, as far as the Jacobian can tell.
  void note_flat_axis(Index a) {
    const double least_part = std::clamp(30 * length_errors_[a], 1e-4, 0.1);
    for (std::size_t i = 0; i < x_.size(); ++i) {
      const auto row = scaled_directions_.row(static_cast<Index>(i));
      if (std::abs(row.dot(axes_.col(a))) > least_part * row.norm())
        result_.undetermined.push_back(i);
    }
  }

  /// It has converged if a Gauss-Newton step is within a tenth of a standard error on every axis,
  /// or within what the errors of the Jacobian and of the residuals explain.
  void test_convergence(double sum, double variance) {
    // The directions may cross such a constraint, and then a step along them is no way forward.
    if (jacobian_.model().constraints.uses_outputs()) return;
    double promised = 0;
    for (const Index a : determined_) {
      const double share = std::max(0.1, 4 * length_errors_[a] / lengths_[a]);
      if (std::abs(offsets_[a]) > std::max(share * std::sqrt(variance), noise_))
        promised += offsets_[a] * offsets_[a];
    }
    if (promised > 0) result_.attainable = std::max(sum - promised, 0.0);
  }

  void find_errors(double variance) {
    // The covariance is variance * spread * spreadᵀ.
    const MatrixXd spread = scaled_directions_ * axes_(Eigen::indexing::all, determined_) *
                            lengths_(determined_).cwiseInverse().asDiagonal();
    std::vector<Index> correlated;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      const double length = spread.row(static_cast<Index>(i)).norm();
      const double error = length * std::sqrt(variance);
      const Variable& variable = jacobian_.model().space.variables()[i];
      if (length == 0 || std::isnan(error) || std::ranges::count(result_.undetermined, i) > 0)
        continue;
      if (error > std::max(variable.upper - variable.lower, 10 * std::abs(x_[i]))) {
        result_.undetermined.push_back(i);
        continue;
      }
      result_.standard_errors[i] = error;
      result_.correlated.push_back(i);
      correlated.push_back(static_cast<Index>(i));
    }
    const MatrixXd units = spread(correlated, Eigen::indexing::all).rowwise().normalized();
    for (Index i = 0; i < units.rows(); ++i) {
      std::vector<double>& row = result_.correlations.emplace_back();
      for (Index j = 0; j < units.rows(); ++j) {
        row.push_back(i == j ? 1 : std::clamp(units.row(i).dot(units.row(j)), -1.0, 1.0));
      }
    }
  }

  Jacobian& jacobian_;
  const Coordinates& x_;
  FitStatistics result_;
  std::vector<std::size_t> used_;  // the columns that are neither useless nor held by a bound
  MatrixXd scaled_directions_;     // the change of each variable along each scaled column
  MatrixXd axes_;
  VectorXd lengths_;  // the singular values
  VectorXd length_errors_;
  VectorXd offsets_;  // the part of the residuals that a step along each axis could remove
  std::vector<Index> determined_;  // the axes that are not flat
  double noise_ = 0;               // a change of the residuals that means nothing
};

}  // namespace

std::optional<FitStatistics> statistics_of(Jacobian jacobian) {
  const auto is_missing = [](const Jacobian::Column& column) { return column.slopes.empty(); };
  if (jacobian.residuals().empty() || std::ranges::any_of(jacobian.columns(), is_missing))
    return std::nullopt;
  return Linearisation(jacobian).statistics();
}

std::optional<FitStatistics> statistics_at(const Coordinates& x, const Model& model,
                                           const Evaluator& evaluator) {
  if (real_variables(model.space).size() > FitStatistics::most_variables) return std::nullopt;
  Jacobian jacobian(model, x, {}, {});
  for (Batch points; !(points = jacobian.open_batch(SIZE_MAX)).empty();) {
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Evaluation evaluation = evaluate_point(points[k], model, evaluator, {}, true);
      jacobian.tell(k, std::isfinite(evaluation.value) ? evaluation.residuals : Values());
    }
  }
  return statistics_of(std::move(jacobian));
}

}  // namespace deft
