#include "minimize/solver/noise_planner.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace deft {
namespace {

constexpr double exploring_share = 0.7;
constexpr std::size_t lucky_draws = 256;
constexpr std::size_t most_racers = 16;
constexpr std::size_t draws_a_racer = 10;  // over the whole race

std::size_t exploring_part(std::size_t evaluations) {
  return std::max(static_cast<std::size_t>(exploring_share * static_cast<double>(evaluations)),
                  std::min<std::size_t>(evaluations, 1));
}

Options for_exploring(Options options) {
  options.target.reset();
  if (options.seconds) *options.seconds *= exploring_share;
  return options;
}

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
                                 const ProblemFile& task) {
  std::vector<Repeats> racers;
  const auto enter = [&](const Coordinates& x) {
    const auto is_same = [&](const Repeats& racer) { return racer.x == x; };
    if (racers.size() < count && std::none_of(racers.begin(), racers.end(), is_same) &&
        !task.skipped(x)) {
      racers.push_back({x});
    }
  };
  if (!lucky.empty()) enter(lucky[0].x);
  for (std::size_t size = 4; size <= lucky.size() && racers.size() <= count / 2; size *= 2) {
    enter(centre_of(lucky.first(size), task.space()));
  }
  for (const EvaluatedPoint& point : lucky) enter(point.x);
  return racers;
}

}  // namespace

NoisePlanner::NoisePlanner(const ProblemFile& task, const Algorithms& algorithms,
                           std::size_t budget, const std::vector<EvaluatedPoint>& earlier,
                           Repeats closing)
    : task_(task),
      explorer_(task, algorithms, for_exploring(task.options()),
                earlier.size() + exploring_part(budget - std::min(budget, earlier.size())),
                earlier),
      left_(budget - std::min(budget, earlier.size())),
      explored_(earlier.size()),
      lucky_(earlier),
      closing_(std::move(closing)) {}

std::optional<Coordinates> NoisePlanner::next(std::size_t number) {
  if (!racing_) {
    explorer_.stop_if_out_of_time();
    if (auto x = explorer_.next(number); x || !explorer_.finished()) return x;
    begin_race();
  }
  if (heat_left_ == 0 && racer_of_.empty() && racers_.size() > 1) {
    drop_worse_half();
    plan_heat();
  }
  if (heat_left_ == 0) return std::nullopt;
  --heat_left_;
  return give(number);
}

std::optional<Coordinates> NoisePlanner::spare(std::size_t number) {
  return racing_ ? std::nullopt : explorer_.spare(number);
}

Coordinates NoisePlanner::give(std::size_t number) {
  --left_;
  return racers_[racer_of_[number] = turn_++ % racers_.size()].x;
}

void NoisePlanner::take(std::size_t number, Values x, const Evaluation& evaluation) {
  if (racing_) return racers_[racer_of_.extract(number).mapped()].add(evaluation);
  explorer_.take(number, x, evaluation);
  --left_;
  ++explored_;
  lucky_.push_back({{x.begin(), x.end()}, task_.fitness_of(evaluation)});
  if (lucky_.size() > 2 * lucky_draws) keep_best(lucky_, lucky_draws);
}

void NoisePlanner::begin_race() {
  racing_ = true;
  // After a stall, or when time is short, it stays in proportion to the exploring.
  if (explorer_.stopped_by() != "budget") left_ = std::min(left_, explored_ / 3 + 2);
  for_estimate_ = std::max<std::size_t>(left_ / 3, std::min<std::size_t>(left_, 2));
  keep_best(lucky_, lucky_draws);
  racers_ = racers_from(
      lucky_, std::clamp<std::size_t>((left_ - for_estimate_) / draws_a_racer, 1, most_racers),
      task_);
  if (!racers_.empty()) plan_heat();
}

void NoisePlanner::plan_heat() {
  const std::size_t heats = std::bit_width(racers_.size() - 1);
  heat_left_ = heats == 0 ? left_ : (left_ - for_estimate_) / heats;
  turn_ = 0;
}

void NoisePlanner::drop_worse_half() {
  std::vector<std::pair<Fitness, Repeats>> ranked;
  ranked.reserve(racers_.size());
  for (Repeats& racer : racers_) {
    const Fitness fitness = task_.fitness_of(task_.judged(racer.x, racer.mean()));
    ranked.emplace_back(fitness, std::move(racer));
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  racers_.resize((racers_.size() + 1) / 2);
  for (std::size_t k = 0; k < racers_.size(); ++k) racers_[k] = std::move(ranked[k].second);
  if (settled()) racers_[0].draws.clear();
}

std::optional<Estimate> NoisePlanner::estimate() const {
  auto estimate = settled() ? racers_[0].estimate() : std::nullopt;
  if (!estimate) estimate = closing_.estimate();
  if (estimate) estimate->mean = task_.judged(estimate->x, estimate->mean);
  return estimate && estimate->mean.error.empty() ? estimate : std::nullopt;
}

}  // namespace deft
