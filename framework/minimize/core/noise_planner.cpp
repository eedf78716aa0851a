#include "minimize/core/noise_planner.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t lucky_draws = 256;
constexpr std::size_t most_racers = 16;
constexpr std::size_t draws_a_racer = 10;  // over the whole race
constexpr std::size_t largest_batch = 1U << 14U;

/// The noise that made each point look good cancels in their centre.
Coordinates centre_of(std::span<const EvaluatedPoint> points, const Space& space) {
  Matrix rows(2, space.bounds().dimension());
  for (const EvaluatedPoint& point : points) {
    space.encode(point.x, rows[1]);
    assign(rows[0], Point(rows[0]) + 1 / static_cast<double>(points.size()) * Point(rows[1]));
  }
  return space.decoded(Point(rows[0]));
}

/// The best draw, centres of more and more of the best, and then the next best draws.
std::vector<Repeats> racers_from(std::span<const EvaluatedPoint> lucky, std::size_t count,
                                 const Model& model) {
  std::vector<Repeats> racers;
  const auto enter = [&](const Coordinates& x) {
    const auto is_same = [&](const Repeats& racer) { return racer.x == x; };
    if (racers.size() < count && std::none_of(racers.begin(), racers.end(), is_same) &&
        !model.skipped(x)) {
      racers.push_back({x});
    }
  };
  if (!lucky.empty()) enter(lucky[0].x);
  for (std::size_t size = 4; size <= lucky.size() && racers.size() <= count / 2; size *= 2) {
    enter(centre_of(lucky.first(size), model.space));
  }
  for (const EvaluatedPoint& point : lucky) enter(point.x);
  return racers;
}

}  // namespace

NoisePlanner::NoisePlanner(const Model& model, Repeats closing)
    : model_(model), closing_(std::move(closing)) {}

void NoisePlanner::consider(Values x, const Fitness& fitness) {
  lucky_.push_back({{x.begin(), x.end()}, fitness});
  if (lucky_.size() > 2 * lucky_draws) keep_best(lucky_, lucky_draws);
}

void NoisePlanner::begin_race(std::size_t evaluations) {
  is_racing_ = true;
  left_ = evaluations;
  for_estimate_ = std::max<std::size_t>(left_ / 3, std::min<std::size_t>(left_, 2));
  keep_best(lucky_, lucky_draws);
  racers_ = racers_from(
      lucky_, std::clamp<std::size_t>((left_ - for_estimate_) / draws_a_racer, 1, most_racers),
      model_);
  if (!racers_.empty()) plan_heat();
}

void NoisePlanner::plan_heat() {
  const std::size_t heats = std::bit_width(racers_.size() - 1);
  heat_length_ = heats == 0 ? left_ : (left_ - for_estimate_) / heats;
  heat_given_ = heat_counted_ = 0;
  left_ -= heat_length_;
}

Batch NoisePlanner::open_batch() {
  if (heat_given_ == heat_length_ && racers_.size() > 1) {
    drop_worse_half();
    plan_heat();
  }
  batch_.resize(std::min(heat_length_ - heat_given_, largest_batch));
  for (Values& x : batch_) x = racers_[heat_given_++ % racers_.size()].x;
  return batch_;
}

// The draws are added in their turn, so that timing does not change how a mean is rounded.
void NoisePlanner::tell(std::size_t position, Evaluation evaluation) {
  early_.emplace(heat_given_ - batch_.size() + position, std::move(evaluation));
  while (const auto next = early_.extract(heat_counted_)) {
    racers_[heat_counted_++ % racers_.size()].add(next.mapped());
  }
}

void NoisePlanner::drop_worse_half() {
  std::vector<std::pair<Fitness, Repeats>> ranked;
  ranked.reserve(racers_.size());
  for (Repeats& racer : racers_) {
    const Fitness fitness = model_.rated(racer.x, racer.mean()).fitness;
    ranked.emplace_back(fitness, std::move(racer));
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  racers_.resize((racers_.size() + 1) / 2);
  for (std::size_t k = 0; k < racers_.size(); ++k) racers_[k] = std::move(ranked[k].second);
  if (is_settled()) racers_[0].draws.clear();
}

std::optional<Estimate> NoisePlanner::estimate() const {
  auto estimate = is_settled() ? racers_[0].estimate() : std::nullopt;
  if (!estimate) estimate = closing_.estimate();
  if (estimate) estimate->mean = model_.judged(estimate->x, estimate->mean);
  return estimate && estimate->mean.error.empty() ? estimate : std::nullopt;
}

}  // namespace deft
