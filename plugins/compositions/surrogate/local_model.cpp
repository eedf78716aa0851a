#include "compositions/surrogate/local_model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {

void LocalModel::add(Point x, const Fitness& fitness) {
  constexpr std::size_t kept_for_each_fitted = 10;
  if (known_.size() == kept_for_each_fitted * size_) known_.pop_front();
  known_.push_back({scaled(x), fitness});
  ++news_;
}

Eigen::VectorXd LocalModel::scaled(Point x) const {
  Eigen::VectorXd point(bounds_.dimension());
  for (std::size_t j = 0; j < bounds_.dimension(); ++j) {
    const double lower = bounds_.start_lower()[j];
    const double side = bounds_.start_upper()[j] - lower;
    point.data()[j] = side > 0 ? (x[j] - lower) / side : 0;
  }
  return point;
}

Eigen::MatrixXd LocalModel::scaled(std::span<const Trial> trials) const {
  Eigen::MatrixXd points(bounds_.dimension(), trials.size());
  Eigen::Index k = 0;
  for (const Trial& trial : trials) points.col(k++) = scaled(trial.x);
  return points;
}

/// They are sorted by fitness.
std::vector<const LocalModel::Known*> LocalModel::nearest_to(const Eigen::VectorXd& centre) const {
  const Eigen::MatrixXd& metric = process_.metric();
  std::vector<std::pair<double, std::size_t>> distances;
  Eigen::VectorXd offset;
  for (const Known& each : known_) {
    offset = each.x - centre;
    const double distance =
        metric.size() > 0 ? metric.lazyProduct(offset).squaredNorm() : offset.squaredNorm();
    distances.emplace_back(distance, distances.size());
  }
  std::ranges::sort(distances);
  distances.resize(std::min(distances.size(), size_));
  std::vector<const Known*> nearest;
  nearest.reserve(distances.size());
  for (const auto& each : distances) nearest.push_back(&known_[each.second]);
  std::ranges::stable_sort(nearest, std::less(), &Known::fitness);
  return nearest;
}

void LocalModel::fit_near(std::span<const Trial> candidates) {
  if (news_ == 0) return;
  const std::vector<const Known*> nearest = nearest_to(scaled(candidates).rowwise().mean());
  Eigen::MatrixXd points(bounds_.dimension(), nearest.size());
  fitted_.clear();
  for (const Known* each : nearest) {
    points.col(std::ssize(fitted_)) = each->x;
    fitted_.push_back(each->fitness);
  }
  const Eigen::VectorXd scores = score_fitted();
  aim_ = -0.05 * scores[scores.size() / 2];
  const double steps = 0.7 * (1 + std::sqrt(std::exchange(news_, 0)));
  process_.fit(points, scores, static_cast<std::size_t>(std::min(steps, 12.0)));
}

/// Values far above the median are compressed by a logarithm, so that a penalty or a steep wall
/// does not drown the rest.
Eigen::VectorXd LocalModel::score_fitted() {
  const double least = fitted_.front().value;
  const double range = fitted_.back().value - least;
  is_ranked_ = fitted_.back().violation > 0 || !std::isnormal(range);
  knee_ = std::max(2 * (fitted_[fitted_.size() / 2].value - least), 1e-12 * range);
  Eigen::VectorXd scores(fitted_.size());
  for (std::size_t i = 0; i < fitted_.size(); ++i) {
    const auto rank =
        std::lower_bound(fitted_.begin(), fitted_.end(), fitted_[i]) - fitted_.begin();
    scores.data()[i] = is_ranked_ ? static_cast<double>(rank) / static_cast<double>(fitted_.size())
                                  : std::log1p((fitted_[i].value - least) / knee_);
  }
  return scores;
}

Fitness LocalModel::fitness_at(double score) const {
  if (!is_ranked_) {
    const double value = fitted_.front().value + knee_ * std::expm1(score);
    return std::isfinite(value) ? Fitness{value} : fitted_.back();
  }
  const auto count = static_cast<double>(fitted_.size());
  const double rank = std::min(count - 1, std::max(0.0, std::round(score * count)));
  return fitted_[static_cast<std::size_t>(rank)];
}

std::vector<double> LocalModel::estimate(std::span<Trial> candidates) const {
  const auto [mean, deviation] = process_.predict(scaled(candidates));
  std::vector<double> promise(candidates.size());
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    candidates[k].fitness = fitness_at(mean.data()[k]);
    promise[k] = (aim_ - mean.data()[k]) / deviation.data()[k];
  }
  return promise;
}

}  // namespace deft
