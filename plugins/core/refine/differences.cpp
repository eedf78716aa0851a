#include "core/refine/differences.hpp"

#include <deft/constrained.hpp>

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {

bool are_usable(std::span<const double> numbers) {
  return std::all_of(numbers.begin(), numbers.end(), [](double x) { return std::abs(x) < 1e140; });
}

Differences::Differences(const Start& start, std::vector<double> units)
    : start_(start),
      units_(std::move(units)),
      rows_(start.width(), {.slopes = std::vector<double>(units_.size())}),
      has_enforced_(std::any_of(start.constraints.begin(), start.constraints.end(),
                                [](const auto& each) { return each.is_enforced; })) {}

void Differences::begin_at(std::span<const double> point, bool with_slopes) {
  point_.assign(point.begin(), point.end());
  probes_.clear();
  add_probe(0, 0);
  are_moved_ = lacks_values_ = false;
  if (!with_slopes) return;
  for (std::size_t j = 0; j < point.size(); ++j) {
    add_probe(j, start_.difference(j, point[j]));
    if (step_of(probes_.back()) == 0) probes_.pop_back();
  }
  if (has_enforced_) earlier_ = rows_;
  for (Row& row : rows_) {
    std::fill(row.slopes.begin(), row.slopes.end(), 0.0);
    row.largest_change = 0;
  }
}

void Differences::add_probe(std::size_t j, double step) {
  probes_.push_back({j, std::clamp(point_[j] + step, start_.lower[j], start_.upper[j])});
}

void Differences::ask(std::size_t k, std::span<double> point) const {
  for (std::size_t j = 0; j < point.size(); ++j) {
    point[j] = std::clamp(point_[j], start_.lower[j], start_.upper[j]);  // NLopt can round past
  }
  point[probes_[k].coordinate] = probes_[k].x;
}

void Differences::take(std::size_t k, std::span<const double> numbers, Point evaluated) {
  const std::size_t j = probes_[k].coordinate;
  const bool lacks_value = rows_.size() > 1 && numbers[0] == unevaluated;
  lacks_values_ = lacks_values_ || lacks_value;
  if (k == 0) lacks_own_value_ = lacks_value;
  const bool is_usable = are_usable(numbers.subspan(lacks_value ? 1 : 0));
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    Row& row = rows_[i];
    if (k == 0) {
      row.value = is_usable || rows_.size() == 1 ? numbers[i] : (i == 0 ? HUGE_VAL : 0);
    } else if (is_usable && std::isfinite(rows_[0].value)) {
      row.slopes[j] = (numbers[i] - row.value) * (units_[j] / step_of(probes_[k]));
      row.largest_change = std::max(row.largest_change, std::abs(numbers[i] - row.value));
    }
  }
  if (has_enforced_) note_place(k, evaluated);
  if (are_moved_ && k > 0 && k + 1 == size()) refit();
}

// It projects onto one linearised constraint after another, and aims a little further in, since
// Newton's method would never quite reach a convex region.
std::vector<double> Differences::point_inside() const {
  std::vector<double> x = point_;
  for (int sweep = 0; sweep < 50; ++sweep) {
    for (std::size_t i = 1; i < rows_.size(); ++i) {
      const Row& row = rows_[i];
      double excess = row.value + 0.2 * std::max(row.value, 0.0) + 2 * row.largest_change;
      double squares = 0;
      for (std::size_t j = 0; j < x.size(); ++j) {
        excess += row.slopes[j] * (x[j] - point_[j]) / units_[j];
        squares += row.slopes[j] * row.slopes[j];
      }
      if (start_.constraints[i - 1].is_enforced || excess <= 0 || squares == 0) continue;
      for (std::size_t j = 0; j < x.size(); ++j) {
        x[j] = std::clamp(x[j] - excess / squares * row.slopes[j] * units_[j], start_.lower[j],
                          start_.upper[j]);
      }
    }
  }
  return x;
}

void Differences::extrapolate_from(const Differences& other) {
  Row& objective = rows_[0];
  const bool is_known = !other.lacks_values_ && std::isfinite(other.rows_[0].value);
  double value = is_known ? other.rows_[0].value : 0;
  for (std::size_t j = 0; j < point_.size(); ++j) {
    objective.slopes[j] = is_known ? other.rows_[0].slopes[j] : 0;
    value += objective.slopes[j] * (point_[j] - other.point_[j]) / units_[j];
  }
  if (lacks_own_value_) objective.value = value;
}

void Differences::note_place(std::size_t k, Point evaluated) {
  places_.resize((k + 1) * point_.size());
  const std::span<double> place = std::span(places_).last(point_.size());
  ask(k, place);
  are_moved_ = are_moved_ || !std::equal(place.begin(), place.end(), evaluated.data());
  std::copy_n(evaluated.data(), place.size(), place.begin());
}

/// Fits the slopes by least squares, to the steps that were really made. Along any direction that
/// none of them took, the slope stays as it was.
void Differences::refit() {
  const auto count = static_cast<Eigen::Index>(size() - 1);
  const auto probe = [&](Eigen::Index a) { return probes_[static_cast<std::size_t>(a) + 1]; };
  // A slope times this is the change over its difference.
  const auto length = [&](Eigen::Index a) {
    return step_of(probe(a)) / units_[probe(a).coordinate];
  };
  Eigen::MatrixXd steps(count, count);  // a column for each probe, in differences
  for (Eigen::Index b = 0; b < count; ++b) {
    const double* place = &places_[static_cast<std::size_t>(b + 1) * point_.size()];
    for (Eigen::Index a = 0; a < count; ++a) {
      const std::size_t j = probe(a).coordinate;
      steps(a, b) = (place[j] - places_[j]) / step_of(probe(a));
    }
  }
  Eigen::MatrixXd products = steps.lazyProduct(steps.transpose());
  products.diagonal().array() += 1e-8;
  const Eigen::LDLT<Eigen::MatrixXd> solver(products);
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (i > 0 && start_.constraints[i - 1].is_enforced) continue;
    Eigen::VectorXd changes(count);
    Eigen::VectorXd expected(count);
    for (Eigen::Index a = 0; a < count; ++a) {
      changes[a] = rows_[i].slopes[probe(a).coordinate] * length(a);
      expected[a] = earlier_[i].slopes[probe(a).coordinate] * length(a);
    }
    changes -= steps.transpose().lazyProduct(expected);
    const Eigen::VectorXd pull = steps.lazyProduct(changes);
    expected += solver.solve(pull);
    for (Eigen::Index a = 0; a < count; ++a) {
      rows_[i].slopes[probe(a).coordinate] = expected[a] / length(a);
    }
  }
}

}  // namespace deft
