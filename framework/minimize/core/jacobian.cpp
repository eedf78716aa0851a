#include "minimize/core/jacobian.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t numbers_a_batch = 1'000'000;

/// The weights of the residuals at the three points, as differences from those at the centre. The
/// error is what a cubic would add to the parabola's slope.
struct Weights {
  std::array<double, 3> offsets;
  std::array<double, 3> slope;
  std::array<double, 3> error;
};
constexpr Weights two_sided{{-1, 1, 2}, {-0.5, 0.5, 0}, {-1.0 / 6, -0.5, 1.0 / 6}};
constexpr Weights one_sided{{1, 2, 3}, {2, -0.5, 0}, {1, -1, 1.0 / 3}};

/// Of very many rows, only every so many show the error. That saves the memory of a column.
std::size_t stride_for(std::size_t rows) { return rows / 50'000 | 1U; }

double norm_of(Values numbers) {
  return std::sqrt(std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0));
}

}  // namespace

Jacobian::Jacobian(const Model& model, Coordinates x, Values outputs, std::vector<double> residuals)
    : model_(model),
      is_rounded_(model.squares.value().source == Squares::Source::program),
      x_(std::move(x)),
      residuals_(std::move(residuals)),
      directions_(free_directions(model, x_, outputs)),
      columns_(directions_.size()) {
  for (std::size_t column = 0; column < columns_.size(); ++column) tries_.push_back({column, 0});
}

/// The likeliest step comes first. Most are in proportion to the variable's size, and the last to
/// its range, in case it is near 0 by chance.
std::vector<double> Jacobian::steps_for(const Coordinates& direction) const {
  double size = 0;
  double range = HUGE_VAL;
  for (std::size_t i = 0; i < x_.size(); ++i) {
    if (direction[i] == 0) continue;
    const Variable& variable = model_.space.variables()[i];
    size = std::max(size, std::abs(x_[i] / direction[i]));
    range = std::min(range, (variable.upper - variable.lower) / std::abs(direction[i]));
  }
  size = size > 1e-14 * range ? std::min(size, range) : 1e-2 * range;
  std::vector<double> steps;
  for (const double step :
       is_rounded_
           ? std::array{3e-3 * size, 3e-2 * size, 1e-4 * size, 3e-3 * range, 3e-2 * range}
           : std::array{1e-5 * size, 1e-3 * size, 1e-7 * size, 1e-5 * range, 1e-3 * range}) {
    const auto is_like = [&](double other) { return step < 3 * other && other < 3 * step; };
    if (std::ranges::none_of(steps, is_like)) steps.push_back(step);
  }
  return steps;
}

double Jacobian::room_along(const Coordinates& direction, double sign) const {
  double room = HUGE_VAL;
  for (std::size_t i = 0; i < x_.size(); ++i) {
    const Variable& variable = model_.space.variables()[i];
    const double change = sign * direction[i];
    if (change != 0)
      room = std::min(room, ((change > 0 ? variable.upper : variable.lower) - x_[i]) / change);
  }
  return room;
}

Batch Jacobian::open_batch(std::size_t most) {
  stencils_.clear();
  points_.clear();
  if (residuals_.empty() && most > 0 && !std::exchange(has_asked_for_centre_, true)) {
    points_.push_back(x_);
  } else if (!residuals_.empty()) {
    most = std::min(most, std::max(numbers_a_batch / residuals_.size(), points_a_column));
    for (; !tries_.empty() && points_.size() + points_a_column <= most; tries_.pop_front()) {
      add_points(tries_.front());
    }
  }
  early_.assign(points_.size(), {});
  has_result_.assign(points_.size(), false);
  added_ = 0;
  batch_.assign(points_.begin(), points_.end());
  return batch_;
}

void Jacobian::add_points(const Try& what) {
  const Coordinates& direction = directions_[what.column];
  const double ahead = room_along(direction, 1);
  const double behind = room_along(direction, -1);
  const double size = std::min(steps_for(direction)[what.number], std::max(ahead, behind) / 3);
  const Stencil& stencil = stencils_.emplace_back(
      Stencil{what, ahead >= behind ? size : -size, std::min(ahead, behind) < size});
  for (const double offset : (stencil.is_one_sided ? one_sided : two_sided).offsets) {
    Coordinates& point = points_.emplace_back(x_);
    for (std::size_t i = 0; i < point.size(); ++i) {
      const Variable& variable = model_.space.variables()[i];
      point[i] =
          std::clamp(x_[i] + offset * stencil.step * direction[i], variable.lower, variable.upper);
    }
  }
}

// The terms are added in their turn, so that timing does not change how a sum is rounded.
void Jacobian::tell(std::size_t position, Values residuals) {
  if (stencils_.empty()) return residuals_.assign(residuals.begin(), residuals.end());
  has_result_[position] = true;
  if (position != added_) early_[position].assign(residuals.begin(), residuals.end());
  for (; added_ < points_.size() && has_result_[added_]; ++added_) {
    const Values next = added_ == position ? residuals : early_[added_];
    Stencil& stencil = stencils_[added_ / points_a_column];
    const std::size_t node = added_ % points_a_column;
    has_failed_ = has_failed_ || next.empty();
    if (!has_failed_) add_term(stencil, node, next);
    if (node + 1 == points_a_column) conclude(stencil, !std::exchange(has_failed_, false));
  }
}

void Jacobian::add_term(Stencil& stencil, std::size_t node, Values residuals) const {
  const Weights& weights = stencil.is_one_sided ? one_sided : two_sided;
  stencil.slopes.resize(residuals.size());
  const std::size_t stride = stride_for(residuals.size());
  stencil.errors.resize(residuals.size() / stride);
  const double slope_weight = weights.slope.at(node) / stencil.step;
  const double error_weight = weights.error.at(node) / stencil.step;
  for (std::size_t k = 0; k < residuals.size(); ++k) {
    stencil.slopes[k] += slope_weight * (residuals[k] - residuals_[k]);
  }
  for (std::size_t k = 0; k < stencil.errors.size(); ++k) {
    stencil.errors[k] += error_weight * (residuals[k * stride] - residuals_[k * stride]);
  }
}

void Jacobian::conclude(Stencil& stencil, bool has_worked) {
  const auto [index, number] = stencil.what;
  Column& column = columns_[index];
  const std::vector<double> errors = std::move(stencil.errors);
  std::vector<double> slopes = std::move(stencil.slopes);
  const double norm = norm_of(slopes);
  const auto stride = static_cast<double>(stride_for(slopes.size()));
  const double error = norm > 0 ? std::sqrt(stride) * norm_of(errors) / norm : HUGE_VAL;
  if (has_worked && std::isfinite(norm) && (column.slopes.empty() || error < column.error)) {
    column = {std::move(slopes), error, std::abs(stencil.step)};
  }
  const double good_enough = is_rounded_ ? 1e-3 : 1e-7;
  if (column.error > good_enough && number + 1 < steps_for(directions_[index]).size()) {
    tries_.push_back({index, number + 1});
  }
}

}  // namespace deft
