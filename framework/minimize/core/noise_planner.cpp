#include "minimize/core/noise_planner.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t lucky_draws = 256;
constexpr std::size_t most_recent_coordinates = 100'000;
constexpr std::size_t most_racers = 16;
constexpr double favourites_lead = 3;      // in standard errors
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

/// After the `first` come the best draw, centres of more and more of the best, and then the next
/// best draws.
std::vector<Repeats> racers_from(std::span<const Coordinates> first,
                                 std::span<const EvaluatedPoint> lucky, std::size_t count,
                                 const Model& model) {
  std::vector<Repeats> racers;
  const auto enter = [&](const Coordinates& x) {
    const auto is_same = [&](const Repeats& racer) { return racer.x == x; };
    if (racers.size() < count && std::none_of(racers.begin(), racers.end(), is_same) &&
        !model.skipped(x)) {
      racers.push_back({x});
    }
  };
  for (const Coordinates& x : first) enter(x);
  if (!lucky.empty()) enter(lucky[0].x);
  for (std::size_t size = 4; size <= lucky.size() && racers.size() <= (count + first.size()) / 2;
       size *= 2) {
    enter(centre_of(lucky.first(size), model.space));
  }
  for (const EvaluatedPoint& point : lucky) enter(point.x);
  return racers;
}

}  // namespace

NoisePlanner::NoisePlanner(const Model& model, Repeats closing, bool favours_centre)
    : model_(model), closing_(std::move(closing)), favours_centre_(favours_centre) {}

void NoisePlanner::consider(Values x, const Fitness& fitness) {
  lucky_.push_back({{x.begin(), x.end()}, fitness});
  if (favours_centre_) recent_.push_back(lucky_.back());
  if (recent_.size() > std::max(lucky_draws, most_recent_coordinates / x.size()))
    recent_.pop_front();
  if (lucky_.size() > 2 * lucky_draws) keep_best(lucky_, lucky_draws);
}

void NoisePlanner::begin_race(std::size_t evaluations) {
  is_racing_ = true;
  left_ = evaluations;
  for_estimate_ =
      std::max<std::size_t>(left_ / (favours_centre_ ? 2 : 3), std::min<std::size_t>(left_, 2));
  keep_best(lucky_, lucky_draws);
  const auto count =
      std::clamp<std::size_t>((left_ - for_estimate_) / draws_a_racer, 1, most_racers);
  const std::vector<Coordinates> centres = recent_centres((count + 1) / 2);
  if (!centres.empty()) favourite_ = centres.front();
  racers_ = racers_from(centres, lucky_, count, model_);
  if (!racers_.empty()) plan_heat();
}

/// Each is that of the better half of the last points, and has a third as many as the one before.
std::vector<Coordinates> NoisePlanner::recent_centres(std::size_t most) const {
  std::vector<Coordinates> centres;
  for (auto count = std::ssize(recent_) / 2; count >= 4 && centres.size() < most; count /= 3) {
    std::vector<EvaluatedPoint> last(recent_.end() - count, recent_.end());
    keep_best(last, last.size() / 2);
    if (!last.empty()) centres.push_back(centre_of(last, model_.space));
  }
  return centres;
}

void NoisePlanner::plan_heat() {
  const auto heats = static_cast<std::size_t>(std::bit_width(racers_.size() - 1));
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
    Fitness fitness = model_.rated(racer.x, racer.mean()).fitness;
    const auto estimate = racer.x == favourite_ ? racer.estimate() : std::nullopt;
    if (estimate) fitness.value -= favourites_lead * estimate->standard_error;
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
