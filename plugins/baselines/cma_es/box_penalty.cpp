#include "baselines/cma_es/box_penalty.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace deft {
namespace {

constexpr double largest_excess = 1e12;

/// The distance between the quartiles of sorted results: in value, or in violation where that
/// differs.
double interquartile(std::span<const Fitness> sorted) {
  if (sorted.empty()) return 0;
  return gain(sorted[3 * sorted.size() / 4], sorted[sorted.size() / 4]);
}

/// A price starts at twice the results' spread for a typical step, and falls if it is far above
/// that. It does not rise, so on a slope the mean leaves the box and the samples meet the bound.
void adjust(double& price, double spread) {
  if (!std::isnormal(5 * spread)) return;
  price = price == 0 ? 2 * spread : std::clamp(5 * spread, 0.9 * price, price);
}

}  // namespace

BoxPenalty::BoxPenalty(const Bounds& bounds, std::size_t capacity)
    : bounds_(bounds), entries_(capacity), order_(capacity), mean_(1, bounds.dimension()) {}

void BoxPenalty::reset() { value_price_ = violation_price_ = 0; }

double BoxPenalty::clipped(double x, std::size_t j) const {
  // In this order of arguments, NaN becomes a bound.
  return std::min(bounds_.upper()[j], std::max(bounds_.lower()[j], x));
}

void BoxPenalty::confine(Rows points, const Gaussian& source) {
  any_outside_ = !bounds_.contain(points);
  for (std::size_t k = 0; k < points.size(); ++k) entries_[k] = {failed, 0, k};
  if (!any_outside_) return;
  double trace = 0;
  for (std::size_t j = 0; j < points.dimension(); ++j) trace += source.covariance().variance(j);
  total_variance_ = source.sigma() * source.sigma() * trace;
  for (std::size_t k = 0; k < points.size(); ++k) {
    double excess = 0;
    for (std::size_t j = 0; j < points.dimension(); ++j) {
      const double inside = clipped(points[k][j], j);
      if (inside == points[k][j]) continue;
      const double distance = (points[k][j] - inside) / source.side()[j];
      excess += distance * distance;
      points[k][j] = inside;
    }
    entries_[k].excess = std::min(largest_excess, excess);
  }
}

// Further out no sample would be inside, and nothing would tell if the optimum is.
void BoxPenalty::hold_mean(Gaussian& gaussian) {
  if (!any_outside_) return;
  for (std::size_t j = 0; j < bounds_.dimension(); ++j) {
    const double margin = 2 * gaussian.deviation(j);
    mean_[0][j] = std::min(bounds_.upper()[j] + margin,
                           std::max(bounds_.lower()[j] - margin, gaussian.mean()[j]));
  }
  gaussian.move_to(Point(mean_[0]));
}

Positions BoxPenalty::rank(std::span<Fitness> results) {
  const std::size_t count = results.size();
  for (std::size_t k = 0; k < count; ++k) entries_[k].fitness = results[k];
  sort(count);
  for (std::size_t i = 0; i < count; ++i) results[i] = entries_[i].fitness;
  if (any_outside_) {
    penalise(results);
    sort(count);
  }
  for (std::size_t i = 0; i < count; ++i) order_[i] = entries_[i].number;
  return std::span(order_).first(count);
}

void BoxPenalty::sort(std::size_t count) {
  const auto entries = std::span(entries_).first(count);
  std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    if (a.fitness != b.fitness) return a.fitness < b.fitness;
    return std::tie(a.excess, a.number) < std::tie(b.excess, b.number);
  });
}

/// Feasible samples pay in value, and the others in violation.
void BoxPenalty::penalise(std::span<const Fitness> sorted) {
  const auto infeasible = std::partition_point(
      sorted.begin(), sorted.end(), [](const Fitness& each) { return each.violation == 0; });
  const auto unusable = std::find(infeasible, sorted.end(), failed);
  adjust(value_price_, interquartile({sorted.begin(), infeasible}) / total_variance_);
  adjust(violation_price_, interquartile({infeasible, unusable}) / total_variance_);
  for (Entry& entry : std::span(entries_).first(sorted.size())) {
    if (entry.fitness.violation == 0) {
      entry.fitness.value += value_price_ * entry.excess;
    } else {
      entry.fitness.violation += violation_price_ * entry.excess;
    }
  }
}

}  // namespace deft
