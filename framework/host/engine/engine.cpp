#include "host/engine/engine.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/engine/gauges.hpp"
#include "host/primitives/seed.hpp"

namespace deft {
namespace {

Fitness in_order(const Fitness& result) {
  // Each product is 0 for a finite number, and NaN for any other.
  if (std::isnan(0 * result.value + 0 * result.violation)) [[unlikely]] {
    return failed;
  }
  return result;
}

}  // namespace

Engine::Engine(const Algorithm& algorithm, const Bounds& bounds, std::size_t budget,
               std::uint64_t seed, double bias)
    : algorithm_(algorithm),
      start_random_(derive_seed(seed, "start")),
      random_(derive_seed(seed, "search")),
      run_{.bounds = bounds,
           .random = random_,
           .dimension = bounds.dimension(),
           .budget = budget,
           .seats = algorithm.population,
           .population = algorithm.population,
           .min_population = algorithm.strategy->min_population(),
           .bias = bias},
      starts_(0, bounds.dimension()),
      best_point_(1, bounds.dimension()) {
  run_.best_point = Point(best_point_[0]);
  begin(algorithm.population);
  contributions_.resize(strategies_.size() - 1);
}

void Engine::begin(std::size_t population) {
  run_.seats = run_.population = population;
  run_.generation = 0;
  population_ = Population(population, run_.dimension);
  trials_ = Trials(algorithm_.leaves * population, run_.dimension);
  improvements_.reserve(trials_.trials_.size());
  initialisation_ = algorithm_.initialisation->create<Initialisation>(run_);
  strategies_.clear();
  list_strategies(strategy_.emplace(*algorithm_.strategy, run_));
  selection_ = algorithm_.selection->create<Selection>(run_);
  sizing_ = algorithm_.sizing->create<Sizing>(run_);
}

void Engine::start_from(ConstRows points) {
  starts_.resize(std::min(points.size(), run_.seats));
  for (std::size_t k = 0; k < starts_.size(); ++k) assign(starts_[k], Point(points[k]));
}

ConstRows Engine::ask() {
  if (batch_.size() > 0 || spent()) return batch_;
  const ConstRows points = run_.evaluations == 0 ? place() : propose();
  batch_ = points.slice(0, std::min(points.size(), run_.budget - run_.evaluations));
  return batch_;
}

void Engine::tell(std::span<const Fitness> results) {
  if (results.empty() || results.size() != batch_.size()) {
    throw std::logic_error("tell needs one result for each point of the last ask");
  }
  record(results);
  const std::span<Trial> trials(trials_.trials_.data(), results.size());
  if (relaxed()) relaxation_.soften(trials);
  if (run_.generation == 0) {
    population_.found(trials);
  } else {
    select(trials);
    population_.shrink(std::max(sizing_->next_size(), run_.min_population));
    run_.population = population_.group().size();
  }
  if (relaxed()) {
    relaxation_.follow(trials, run_.generation == 0);
    if (relaxation_.tighten(run_.progress(), population_)) ++run_.tightenings;
  }
  if (run_.gauges != nullptr) note_population(*run_.gauges, population(), run_.bounds);
  batch_ = {};
}

void Engine::list_strategies(Child& strategy) {
  strategies_.push_back(&strategy);
  for (Child& child : strategy.strategy_->children()) list_strategies(child);
}

ConstRows Engine::place() {
  const Rows points = population_.seats();
  initialisation_->place(points, start_random_);
  for (std::size_t k = 0; k < starts_.size(); ++k) assign(points[k], Point(starts_[k]));
  starts_.resize(0);
  return points;
}

ConstRows Engine::restart(std::size_t wanted) {
  ++run_.restarts;
  begin(std::max(algorithm_.population, std::min(wanted, run_.budget - run_.evaluations)));
  return place();
}

ConstRows Engine::propose() {
  if (population_.is_stranded(run_.bounds)) return restart(run_.seats);
  ++run_.generation;
  trials_.size_ = 0;
  for (Child* strategy : strategies_) {
    strategy->first_ = strategy->count_ = 0;
    strategy->proposed_ = false;
  }
  strategies_.front()->propose(population_.group(), population_.everyone(), trials_);
  if (trials_.restart_) return restart(*trials_.restart_);
  if (trials_.size() == 0) throw std::logic_error("the strategy proposed no trial");
  return trials_.points_.rows().slice(0, trials_.size());
}

void Engine::record(std::span<const Fitness> results) {
  improvements_.clear();
  Fitness best = run_.best;
  const ConstRows points = batch_;
  Trial* trials = trials_.trials_.data();
  for (std::size_t k = 0; k < results.size(); ++k) {
    const Fitness fitness = in_order(results[k]);
    trials[k].x = Point(points[k]);
    trials[k].fitness = fitness;
    trials[k].replaces = no_seat;
    if (fitness < best) [[unlikely]] {
      best = fitness;
      improvements_.push_back({run_.evaluations + k + 1, best});
    }
  }
  if (!improvements_.empty() || run_.evaluations == 0) {
    const std::size_t k =
        improvements_.empty() ? 0 : improvements_.back().evaluation - run_.evaluations - 1;
    assign(best_point_[0], Point(batch_[k]));
  }
  run_.best = best;
  run_.evaluations += results.size();
}

void Engine::select(std::span<Trial> trials) {
  selection_->select(population_.group(), trials);
  credit(trials);
  if (run_.gauges != nullptr) note_trials(*run_.gauges, trials, trials_.controls(0));
  // Only the last batch can be cut short, and after it there is nothing to learn for.
  if (!spent()) {
    std::for_each(strategies_.rbegin(), strategies_.rend(), [&](const Child* child) {
      child->strategy_->observe(
          {trials.subspan(child->first_, child->count_), trials, trials_.controls(0)});
    });
  }
  population_.admit(trials);
}

void Engine::credit(std::span<const Trial> trials) {
  const std::size_t before_batch = run_.evaluations - trials.size();
  for (std::size_t i = 0; i < contributions_.size(); ++i) {
    const Child& child = *strategies_[i + 1];
    const std::size_t first = std::min(child.first_, trials.size());
    const std::size_t end = std::min(child.first_ + child.count_, trials.size());
    Contribution& total = contributions_[i];
    total.evaluations += end - first;
    for (std::size_t k = first; k < end; ++k) total.successes += trials[k].improved() ? 1U : 0U;
    for (const Improvement& improvement : improvements_) {
      const std::size_t k = improvement.evaluation - before_batch - 1;
      if (first <= k && k < end) ++total.improvements;
    }
  }
}

}  // namespace deft
