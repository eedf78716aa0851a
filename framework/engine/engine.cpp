#include "engine/engine.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/seed.hpp"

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
    : start_random_(derive_seed(seed, "start")),
      random_(derive_seed(seed, "search")),
      run_{.bounds = bounds,
           .random = random_,
           .dimension = bounds.dimension(),
           .budget = budget,
           .seats = algorithm.population,
           .population = algorithm.population,
           .min_population = algorithm.strategy->min_population(),
           .bias = bias},
      population_(algorithm.population, bounds.dimension()),
      best_point_(1, bounds.dimension()),
      trials_(algorithm.leaves * algorithm.population, bounds.dimension()),
      initialisation_(algorithm.initialisation->create<Initialisation>(run_)),
      strategy_(*algorithm.strategy, run_),
      selection_(algorithm.selection->create<Selection>(run_)),
      sizing_(algorithm.sizing->create<Sizing>(run_)) {
  run_.best_point = Point(best_point_[0]);
  list_strategies(strategy_);
  contributions_.resize(strategies_.size() - 1);
  improvements_.reserve(trials_.trials_.size());
}

ConstRows Engine::ask() {
  if (batch_.size() > 0 || spent()) return batch_;
  if (run_.evaluations == 0) initialisation_->place(population_.seats(), start_random_);
  const ConstRows points = run_.evaluations == 0 ? population_.seats() : propose();
  batch_ = points.slice(0, std::min(points.size(), run_.budget - run_.evaluations));
  return batch_;
}

void Engine::tell(std::span<const Fitness> results) {
  if (results.empty() || results.size() != batch_.size()) {
    throw std::logic_error("tell needs one result for each point of the last ask");
  }
  record(results);
  const std::span<Trial> trials(trials_.trials_.data(), results.size());
  if (run_.generation == 0) {
    population_.found(trials);
  } else {
    select(trials);
    population_.shrink(std::max(sizing_->next_size(), run_.min_population));
    run_.population = population_.group().size();
  }
  batch_ = {};
}

void Engine::list_strategies(Child& strategy) {
  strategies_.push_back(&strategy);
  for (Child& child : strategy.strategy_->children()) list_strategies(child);
}

ConstRows Engine::propose() {
  ++run_.generation;
  trials_.size_ = 0;
  for (Child* strategy : strategies_) {
    strategy->first_ = strategy->count_ = 0;
    strategy->proposed_ = false;
  }
  strategy_.propose(population_.group(), population_.everyone(), trials_);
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
  // Only the last batch can be cut short, and after it there is nothing to learn for.
  if (!spent()) {
    std::for_each(strategies_.rbegin(), strategies_.rend(), [&](const Child* child) {
      child->strategy_->observe({trials.subspan(child->first_, child->count_), trials});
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
