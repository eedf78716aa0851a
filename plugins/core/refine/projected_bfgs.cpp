#include "core/refine/projected_bfgs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {
namespace {

constexpr double first_steps = 30;  // a gradient step begins so many times as long as Start::steps
constexpr std::size_t most_samples = 10;  // in a line search
constexpr double steps_of_hope = 30;

}  // namespace

ProjectedBfgs::ProjectedBfgs(Start start)
    : start_(std::move(start)),
      x_(start_.x),
      gradient_(x_.size()),
      curvatures_(x_.size()),
      inverse_hessian_(std::clamp<std::size_t>(4 * x_.size(), 10, 100)) {
  for (std::size_t j = 0; j < x_.size(); ++j) {
    if (start_.lower[j] < start_.upper[j]) movable_.push_back(j);
  }
  search_.start(1U << 18U, [this] { descend(); });
}

ProjectedBfgs::~ProjectedBfgs() {
  stopping_ = true;
  if (!done()) search_.resume();
}

void ProjectedBfgs::descend() {
  value_ = value_at(x_);
  if (!std::isfinite(value_)) return;
  measure_gradient();
  // A step that falls far short suggests a biased gradient. If one fails although that has been
  // mended, it drops its estimate, and then it ends.
  bool has_curvatures = false;  // from around here
  while (!stopping_) {
    const double before = value_;
    Vector step = x_;
    Vector change = gradient_;
    const double share = take_step();
    if (share > 0) {
      if (is_hopeless(before - value_)) return;
      measure_gradient();
      for (std::size_t j = 0; j < x_.size(); ++j) {
        step[j] = (x_[j] - step[j]) / start_.steps[j];
        change[j] = gradient_[j] - change[j];
      }
      inverse_hessian_.add(std::move(step), std::move(change));
      if (share > 0.001) has_curvatures = false;
      if (share > 0.001 || has_curvatures) continue;
    }
    if (share == 0 && value_ > 0) return;  // the last digits of a worse point are of no use
    if (!std::exchange(has_curvatures, true)) {
      measure_curvatures();
    } else if (!inverse_hessian_.empty()) {
      inverse_hessian_.clear();
    } else {
      return;
    }
  }
}

/// Whether many more steps at the recent pace would still not reach the best point known.
bool ProjectedBfgs::is_hopeless(double gained) {
  recent_gain_ = std::max(gained, recent_gain_ / 2);
  return steps_of_hope * recent_gain_ < value_;
}

ProjectedBfgs::Path ProjectedBfgs::next_path() const {
  Vector is_free(x_.size());
  for (const std::size_t j : movable_) {
    is_free[j] = x_[j] != (gradient_[j] > 0 ? start_.lower[j] : start_.upper[j]) ? 1 : 0;
  }
  Vector direction = inverse_hessian_.step_for(gradient_, is_free);
  double slope = 0;
  double widest = 0;
  for (const std::size_t j : movable_) {
    if (x_[j] == (direction[j] < 0 ? start_.lower[j] : start_.upper[j])) direction[j] = 0;
    slope += direction[j] * gradient_[j];
    direction[j] *= start_.steps[j];
    widest = std::max(widest, std::abs(direction[j]) / start_.ranges[j]);
  }
  return {std::move(direction), slope, widest};
}

double ProjectedBfgs::take_step() {
  const Path path = next_path();
  if (!(path.slope < 0) || !std::isnormal(path.widest)) return 0;
  const auto point_at = [&](double length) {
    Vector x = x_;
    for (const std::size_t j : movable_) {
      x[j] = std::clamp(x[j] + length * path.direction[j], start_.lower[j], start_.upper[j]);
    }
    return x;
  };
  const std::size_t any = movable_.front();
  double length = inverse_hessian_.empty()
                      ? first_steps * start_.steps[any] / start_.ranges[any] / path.widest
                      : std::min(1.0, 0.5 / path.widest);
  const double expected = length;
  std::vector<Sample> samples{{0, value_}};  // ascending in length
  while (length > 0 && length * path.widest > 1e-15 && samples.size() <= most_samples &&
         !stopping_) {
    const auto place = std::ranges::upper_bound(samples, length, {}, &Sample::length);
    samples.insert(place, {length, value_at(point_at(length))});
    length = next_length(samples, path.slope);
  }
  const Sample best = std::ranges::min(samples, {}, &Sample::value);
  x_ = point_at(best.length);
  value_ = best.value;
  return best.length / expected;
}

/// It is the vertex of a parabola, or 0 if that is near enough to the best sample.
double ProjectedBfgs::next_length(std::span<const Sample> samples, double slope) {
  const auto best = std::ranges::min_element(samples, {}, &Sample::value);
  const bool is_last = best + 1 == samples.end();
  // The parabola goes through three neighbours, or has the slope at the start in place of one.
  const auto last = is_last ? best : best + 1;
  const auto middle = last - 1;
  const auto first = middle == samples.begin() ? middle : middle - 1;
  const auto slope_between = [&](auto a, auto b) {
    return a == b ? slope : (b->value - a->value) / (b->length - a->length);
  };
  const double early = slope_between(first, middle);
  const double bend = (slope_between(middle, last) - early) / (last->length - first->length);
  const double vertex = bend > 0 ? (first->length + middle->length - early / bend) / 2 : HUGE_VAL;
  if (best == samples.begin()) return std::clamp(vertex, last->length / 30, last->length / 2);
  if (!std::isfinite(last->value) || last->value == middle->value) return 0;
  if (std::abs(vertex - best->length) < 0.2 * best->length) return 0;
  return std::min(vertex, 10 * best->length);
}

void ProjectedBfgs::measure_gradient() {
  gradient_ = slopes(1);
  for (const std::size_t j : movable_) gradient_[j] -= curvatures_[j] * (probe(j) - x_[j]);
}

void ProjectedBfgs::measure_curvatures() {
  const Vector wide = slopes(2);
  for (const std::size_t j : movable_) {
    const double difference = (probe(j) - x_[j]) / 2;
    const double narrow = gradient_[j] + curvatures_[j] * difference;
    curvatures_[j] = difference != 0 ? (wide[j] - narrow) / difference : 0;
    gradient_[j] = narrow - curvatures_[j] * difference;
  }
}

double ProjectedBfgs::value_at(Vector x) {
  point_ = std::move(x);
  multiple_ = 0;
  await(1);
  return results_[0];
}

ProjectedBfgs::Vector ProjectedBfgs::slopes(double multiple) {
  multiple_ = multiple;
  await(movable_.size());
  Vector slopes(x_.size());
  for (std::size_t k = 0; k < movable_.size(); ++k) {
    const std::size_t j = movable_[k];
    const double slope = (results_[k] - value_) * (start_.steps[j] / (probe(j) - x_[j]));
    slopes[j] = std::isfinite(slope) ? slope : 0;
  }
  return slopes;
}

double ProjectedBfgs::probe(std::size_t j) const {
  const double moved = x_[j] + multiple_ * start_.difference(j, x_[j]);
  return std::clamp(moved, start_.lower[j], start_.upper[j]);
}

void ProjectedBfgs::await(std::size_t count) {
  results_.clear();
  while (results_.size() < count && !stopping_) {
    wanted_ = std::min(count - results_.size(), largest_batch);
    search_.suspend();
  }
  results_.resize(count, HUGE_VAL);
}

void ProjectedBfgs::ask(std::size_t k, std::span<double> point) const {
  std::ranges::copy(multiple_ == 0 ? point_ : x_, point.begin());
  if (multiple_ == 0) return;
  const std::size_t j = movable_[results_.size() + k];
  point[j] = probe(j);
}

void ProjectedBfgs::tell(std::span<const double> numbers, std::span<const Trial> /*trials*/) {
  results_.insert(results_.end(), numbers.begin(), numbers.end());
  search_.resume();
}

}  // namespace deft
