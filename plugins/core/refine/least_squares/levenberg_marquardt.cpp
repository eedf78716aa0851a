#include "core/refine/least_squares/levenberg_marquardt.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

namespace deft {
namespace {

// These are shares of the value.
constexpr double approach_tolerance = 1e-8;
constexpr double finish_tolerance = 1e-15;
constexpr double same_optimum = 1e-6;
constexpr double first_damping = 0.01;

/// A search that would gain less than this share of its distance from the best value gives up.
constexpr double hopeless_gain = 0.01;
constexpr std::size_t most_corrections = 3;
/// A variable that lands on a bound, such as an amplitude of 0, often takes all effect from others.
/// So a step goes only this share of the way there, unless the bound is very near.
constexpr double share_of_way_to_bound = 0.75;

bool breaks_constraint(const Outcome& outcome, const Trial& trial) {
  const std::span<const double> values = outcome.constraints_of(trial);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (outcome.constraints.excess(i, values[i]) > 0) return true;
  }
  return trial.fitness != failed && trial.fitness.violation > 0;
}

Eigen::Map<const Eigen::VectorXd> mapped(Point x, std::size_t dimension) {
  return {x.data(), static_cast<Eigen::Index>(dimension)};
}

Eigen::VectorXd ranges_of(const Bounds& bounds) {
  const Eigen::ArrayXd ranges = mapped(bounds.start_upper(), bounds.dimension()) -
                                mapped(bounds.start_lower(), bounds.dimension());
  return (ranges > 0).select(ranges, 1);
}

}  // namespace

LevenbergMarquardt::LevenbergMarquardt(const Run& run)
    : run_(run),
      lower_(mapped(run.bounds.lower(), run.dimension)),
      upper_(mapped(run.bounds.upper(), run.dimension)),
      units_(ranges_of(run.bounds)),
      differences_(run.bounds, units_),
      received_(std::max<std::size_t>(run.dimension, 2)) {}

void LevenbergMarquardt::begin_at(std::span<const double> x) {
  next_ = x_ = as_vector(x);
  const Fitness best = run_.squares->best();
  rival_ = best.violation == 0 ? best.value : HUGE_VAL;
  phase_ = Phase::start;
  is_finishing_ = false;
  feasible_batches_ = SIZE_MAX / 2;
  iterations_ = slow_iterations_ = 0;
  model_.normal.setZero(x_.size(), x_.size());
}

std::size_t LevenbergMarquardt::wanted() const {
  if (phase_ == Phase::differences) return differences_.wanted();
  return phase_ == Phase::step_test ? 2 : 1;
}

void LevenbergMarquardt::ask(std::size_t k, std::span<double> point) const {
  if (phase_ == Phase::differences) return differences_.ask(k, point);
  Eigen::Map<Eigen::VectorXd> x(point.data(), x_.size());
  x = phase_ == Phase::step_test ? x_ + static_cast<double>(k + 1) * (next_ - x_) : next_;
  x = x.cwiseMax(lower_).cwiseMin(upper_);
}

void LevenbergMarquardt::tell(const Outcome& outcome) {
  const std::span<const Trial> trials = outcome.own;
  const auto is_infeasible = [&](const Trial& trial) { return breaks_constraint(outcome, trial); };
  feasible_batches_ = std::ranges::any_of(trials, is_infeasible) ? 0 : feasible_batches_ + 1;
  if (phase_ == Phase::start) {
    take_start(trials[0]);
  } else if (phase_ == Phase::step_test) {
    take_test();
  } else if (phase_ == Phase::step) {
    take_step(trials[0]);
  } else {
    for (std::size_t k = 0; k < trials.size(); ++k)
      differences_.tell(trials[k].x, std::move(received_[k]));
    if (differences_.wanted() == 0) begin_iteration();
  }
  for (std::vector<double>& residuals : received_) residuals = std::vector<double>();
}

void LevenbergMarquardt::take_start(const Trial& trial) {
  fitness_ = trial.fitness;
  start_value_ = fitness_.value;
  x_ = mapped(trial.x, run_.dimension);
  phase_ = Phase::done;
  if (received_[0].empty()) return;
  residuals_ = std::move(received_[0]);
  // A search from the best point is there to finish it.
  if (fitness_.value <= rival_) rival_ = HUGE_VAL;
  if (difference_step_.is_settled()) return begin_differences();
  difference_step_.begin_test();
  test_differences();
}

Eigen::VectorXd LevenbergMarquardt::sizes() const {
  return x_.cwiseAbs().cwiseMax(difference_step_.least_size() * units_).cwiseMin(units_);
}

void LevenbergMarquardt::test_differences() {
  const Eigen::VectorXd steps = difference_step_.forward() * sizes();
  phase_ = Phase::step_test;
  for (Eigen::Index j = 0; j < x_.size(); ++j) {
    // Uneven strides, so that the line is along no symmetry of the problem.
    const double stride = 1 + std::fmod(static_cast<double>(j) * std::numbers::phi, 1);
    const double side = upper_[j] - x_[j] >= x_[j] - lower_[j] ? 1 : -1;
    next_[j] = x_[j] + side * stride * steps[j];
  }
}

void LevenbergMarquardt::take_test() {
  if (received_[0].empty() || received_[1].empty()) return begin_differences();
  const auto first = as_vector(received_[0]) - as_vector(residuals_);
  const auto second = as_vector(received_[1]) - as_vector(received_[0]);
  difference_step_.goes_on_after(first.norm(), (second - first).norm()) ? test_differences()
                                                                        : begin_differences();
}

void LevenbergMarquardt::begin_differences() {
  phase_ = Phase::differences;
  differences_.begin(
      x_, residuals_,
      (is_finishing_ ? difference_step_.central() : difference_step_.forward()) * sizes(),
      is_finishing_);
}

void LevenbergMarquardt::begin_iteration() {
  differences_.fill(model_);
  origin_ = x_;
  origin_value_ = fitness_.value;
  const double steepest = model_.normal.diagonal().maxCoeff();
  if (!model_.normal.allFinite() || !model_.gradient.allFinite() || steepest == 0) {
    phase_ = Phase::done;
    return;
  }
  if (iterations_++ == 0) damping_ = first_damping * fitness_.value;
  damping_growth_ = 2;
  // The undamped step shows how much is left to gain here.
  const double left = model_.gain_of(step_with(0, 1));
  if (left <= resolution(is_finishing_ ? finish_tolerance : approach_tolerance))
    return end_approach();
  if (left < hopeless_gain * (fitness_.value - rival_)) return end_approach();
  plan_step();
}

Eigen::VectorXd LevenbergMarquardt::step_with(double damping, double share_of_way) {
  const auto limits = [&](const auto& bounds) -> Eigen::VectorXd {
    const Eigen::ArrayXd room = (bounds - origin_).cwiseQuotient(units_);
    return (room.abs() > 1e-3).select(share_of_way * room, room);
  };
  return model_.step(damping, limits(lower_), limits(upper_));
}

void LevenbergMarquardt::plan_step() {
  first_step_ = step_with(damping_, share_of_way_to_bound);
  corrections_ = 0;
  phase_ = Phase::step;
  next_ = origin_ + first_step_.cwiseProduct(units_);
  if (!first_step_.allFinite()) phase_ = Phase::done;
}

void LevenbergMarquardt::take_step(const Trial& trial) {
  if (received_[0].empty()) return end_step();
  const auto tried = mapped(trial.x, run_.dimension);
  const double gained = origin_value_ - std::min(fitness_.value, trial.fitness.value);
  const bool falls_short =
      gained < 0.75 * model_.gain_of(first_step_) && corrections_++ < most_corrections;
  const std::optional<Eigen::VectorXd> change = falls_short ? correction() : std::nullopt;
  if (trial.fitness.value < fitness_.value) {
    residuals_ = std::move(received_[0]);
    x_ = tried;
    fitness_ = trial.fitness;
  }
  if (!change) return end_step();
  next_ = tried + change->cwiseProduct(units_);
}

/// It leads from the point just tried towards the residuals that the model had promised. There is
/// none if it would be too large to trust, or too small to help.
std::optional<Eigen::VectorXd> LevenbergMarquardt::correction() const {
  const Eigen::VectorXd promised = model_.gradient + model_.normal * first_step_;
  Eigen::VectorXd change = model_.step_for(differences_.times(received_[0]) - promised);
  const bool is_useful = change.norm() < 0.75 * first_step_.norm() &&
                         change.dot(model_.normal * change) > 0.1 * model_.gain_of(first_step_);
  return is_useful ? std::optional(std::move(change)) : std::nullopt;
}

void LevenbergMarquardt::end_step() {
  const double gained = origin_value_ - fitness_.value;
  const double promised = model_.gain_of(first_step_);
  if (gained <= 0) {
    if (promised <= resolution(is_finishing_ ? finish_tolerance : approach_tolerance))
      return end_approach();
    // Any less damping than this would hardly shorten the step.
    damping_ = std::max(damping_ * damping_growth_, 0.5 * promised / first_step_.squaredNorm());
    damping_growth_ *= 2;
    return plan_step();
  }
  // It has come to the optimum of an earlier search.
  if (!is_finishing_ && std::abs(fitness_.value - rival_) < same_optimum * fitness_.value / 2 &&
      fitness_.value >= rival_)
    return end_approach();
  // Nielsen's rule, which lowers the damping as far as the step has kept its promise.
  damping_ *= std::clamp(1 - std::pow(2 * gained / promised - 1, 3), 0.1, 2.0);
  const bool is_slow =
      gained < std::max(hopeless_gain * (fitness_.value - rival_), same_optimum * fitness_.value);
  slow_iterations_ = is_slow ? slow_iterations_ + 1 : 0;
  const std::size_t patience = fitness_.value > 1.001 * rival_ ? 3 : 20;
  slow_iterations_ >= patience ? end_approach() : begin_differences();
}

void LevenbergMarquardt::end_approach() {
  phase_ = Phase::done;
  if (is_finishing_ || fitness_.value >= rival_ - resolution(1e-10)) return;
  is_finishing_ = true;
  slow_iterations_ = 0;
  damping_ = 0;
  if (difference_step_.is_settled()) return begin_differences();
  difference_step_.begin_test();
  test_differences();
}

/// This share of the value, or what the noise of the residuals does to it if that is more.
double LevenbergMarquardt::resolution(double share) const {
  const double noise =
      difference_step_.noise() *
      model_.normal.diagonal().cwiseSqrt().cwiseProduct(sizes()).cwiseQuotient(units_).maxCoeff();
  return std::max(share * fitness_.value, noise * noise);
}

std::vector<std::size_t> LevenbergMarquardt::idle_coordinates() const {
  std::vector<std::size_t> idle;
  for (Eigen::Index j = 0; j < x_.size(); ++j) {
    if (model_.normal(j, j) < hopeless_gain * fitness_.value)
      idle.push_back(static_cast<std::size_t>(j));
  }
  return idle;
}

std::optional<LocalOptimum> LevenbergMarquardt::optimum() const {
  if (!(fitness_.value < (1 - same_optimum) * start_value_)) return std::nullopt;
  const bool is_inside = (x_.array() > lower_.array() && x_.array() < upper_.array()).all();
  const double noise = std::sqrt(resolution(0));
  const double spread =
      4 * noise * std::sqrt(fitness_.value / static_cast<double>(residuals_.size()));
  return LocalOptimum{fitness_, same_optimum * fitness_.value + 10 * noise * noise + spread,
                      is_inside && model_.has_full_rank()};
}

}  // namespace deft
