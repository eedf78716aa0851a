#include "host/engine/generations.hpp"

#include <algorithm>
#include <stdexcept>

#include "host/engine/gauges.hpp"
#include "host/primitives/seed.hpp"

namespace deft {

Generations::Generations(const Algorithm& algorithm, Run& run, std::uint64_t seed, Nesting nesting)
    : algorithm_(algorithm),
      run_(run),
      nesting_(nesting),
      start_random_(derive_seed(seed, "start")),
      starts_(run.dimension),
      arrivals_(run.dimension),
      constraints_(run, algorithm.scales_violations) {
  begin(algorithm.population);
}

void Generations::begin(std::size_t population) {
  run_.seats = run_.population = population;
  run_.generation = 0;
  population_ = Population(population, run_.dimension);
  trials_ = Trials(algorithm_.leaves * population, run_.dimension);
  initialisation_ = algorithm_.initialisation->create<Initialisation>(run_);
  strategies_.clear();
  list_strategies(strategy_.emplace(*algorithm_.strategy, run_));
  selection_ = algorithm_.selection->create<Selection>(run_);
  sizing_ = algorithm_.sizing->create<Sizing>(run_);
  if (run_.immediate) immediate_.emplace(population, strategies_.size());
  const auto updates_at_once = [](const Child* child) {
    return dynamic_cast<const Immediate*>(child->strategy_.get()) != nullptr;
  };
  if (run_.immediate && algorithm_.written && std::ranges::none_of(strategies_, updates_at_once)) {
    algorithm_.written->warn_if_set({"updating"}, "its strategy makes a whole generation at once");
  }
}

void Generations::list_strategies(Child& strategy) {
  strategies_.push_back(&strategy);
  for (Child& child : strategy.strategy_->children()) list_strategies(child);
}

void Generations::start_from(ConstRows points) {
  starts_.clear();
  for (std::size_t k = 0; k < std::min(points.size(), run_.seats); ++k) {
    starts_.add({Point(points[k]), failed});
  }
}

void Generations::inherit(std::span<const Member> members) {
  starts_.clear();
  for (const Member& member : members.first(std::min(members.size(), run_.seats))) {
    starts_.add(member);
  }
  starts_are_evaluated_ = true;
}

ConstRows Generations::ask(std::size_t most) {
  if (population().size() == 0) place();
  prepare_batch();
  if (restart_requested()) {
    ++run_.restarts;
    const std::size_t left = run_.budget - run_.evaluations;
    begin(std::max(algorithm_.population, std::min(*trials_.restart_, left)));
    place();
  }
  const bool one_by_one = immediate_ && run_.generation > 0;
  const std::size_t ready = one_by_one ? immediate_->make(evaluated_, points_, trials_.controls(0))
                                       : points_.size() - evaluated_;
  return points_.slice(evaluated_, std::min(ready, most));
}

void Generations::prepare_batch() {
  if (points_.size() == 0 && population().size() > 0 && !restart_requested()) propose();
}

void Generations::place() {
  points_ = population_.seats();
  initialisation_->place(points_, start_random_);
  for (std::size_t k = 0; k < starts_.size(); ++k) {
    const Member& start = starts_.members()[k];
    assign(points_[k], start.x);
    if (starts_are_evaluated_) receive({&start.fitness, 1});
  }
  starts_.clear();
  if (evaluated_ == points_.size()) finish(false);
}

void Generations::propose() {
  if (constraints_.needs_restart(population())) return trials_.restart(run_.seats);
  ++run_.generation;
  trials_.size_ = 0;
  for (Child* strategy : strategies_) {
    strategy->first_ = strategy->count_ = 0;
    strategy->proposed_ = false;
  }
  strategies_.front()->propose(population(), population_.everyone(), trials_);
  if (restart_requested()) return;
  if (trials_.size() == 0) throw std::logic_error("the strategy proposed no trial");
  points_ = trials_.points_.rows().slice(0, trials_.size());
  if (!immediate_) return;
  immediate_->begin(population());
  for (const Child* child : strategies_)
    immediate_->add_strategy(*child->strategy_, child->first_, child->count_);
}

std::size_t Generations::tell(const BatchOutcome& outcome) {
  const std::size_t first = evaluated_;
  const std::size_t count = outcome.results.size();
  if (outcome.details.has_moved()) take_moved(outcome.details.moved, count);
  constraints_.record(outcome.details.constraints, first, count, points_.size());
  const std::span<Trial> trials = receive(outcome.results);
  std::size_t successes = 0;
  if (run_.generation > 0) {
    constraints_.before_selection(trials, first);
    if (immediate_) {
      immediate_->select(*selection_, trials);
    } else {
      selection_->select(population(), trials);
    }
    successes = count_contributions(outcome, first);
  }
  if (evaluated_ == points_.size() || outcome.is_last) finish(outcome.is_last);
  return successes;
}

/// Puts the points that were evaluated in place of the `count` that were last asked for.
void Generations::take_moved(ConstRows moved, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) assign(points_[evaluated_ + k], Point(moved[k]));
}

std::span<Trial> Generations::receive(std::span<const Fitness> results) {
  const std::span<Trial> trials(&trials_.trials_[evaluated_], results.size());
  const ConstRows points = points_.slice(evaluated_, results.size());
  for (std::size_t k = 0; k < results.size(); ++k) {
    trials[k].x = Point(points[k]);
    trials[k].fitness = results[k];
    trials[k].replaces = no_seat;
  }
  evaluated_ += results.size();
  return trials;
}

void Generations::finish(bool is_last) {
  const std::span<Trial> trials(trials_.trials_.data(), std::exchange(evaluated_, 0));
  points_ = {};
  if (run_.generation == 0) {
    constraints_.before_selection(trials, 0);
    population_.initialise(trials);
  } else {
    if (run_.gauges != nullptr) note_trials(*run_.gauges, population_, trials, trials_.controls(0));
    // The last batch may have been cut short, and after it there is nothing to learn for.
    if (!is_last) observe(trials);
    population_.admit(trials);
    population_.shrink(std::max(sizing_->next_size(), run_.min_population));
    run_.population = population().size();
  }
  constraints_.after_commit(trials, population_);
  seat_arrivals();
  if (run_.gauges != nullptr) note_population(*run_.gauges, population(), run_.bounds);
}

void Generations::observe(std::span<const Trial> trials) {
  std::for_each(strategies_.rbegin(), strategies_.rend(), [&](const Child* child) {
    child->strategy_->observe({trials.subspan(child->first_, child->count_), trials,
                               trials_.controls(0), constraints_.values()});
  });
}

void Generations::admit(const Member& newcomer, std::size_t seat) {
  arrivals_.add({newcomer.x, newcomer.fitness, seat});
  if (points_.size() == 0) seat_arrivals();
}

void Generations::seat_arrivals() {
  for (const Member& arrival : arrivals_.members()) {
    if (!population_.has(arrival.seat)) continue;
    assign(population_.seats()[arrival.seat], arrival.x);
    population_.set_fitness(arrival.seat, constraints_.admit(arrival));
  }
  arrivals_.clear();
}

std::size_t Generations::count_contributions(const BatchOutcome& outcome, std::size_t first) {
  const auto share_of = [&](const Child& child) {
    const std::size_t from = std::clamp(child.first_, first, evaluated_);
    const std::size_t end = std::clamp(child.first_ + child.count_, first, evaluated_);
    Contribution share = outcome.slice(from - first, end - from).contribution();
    for (std::size_t k = from; k < end; ++k) {
      share.successes += population_.is_improved_by(trials_.trials_[k]) ? 1U : 0U;
    }
    return share;
  };
  for (std::size_t i = 1; i < strategies_.size(); ++i) {
    nesting_.contributions[i - 1] += share_of(*strategies_[i]);
  }
  return nesting_.depth > 0 ? share_of(*strategy_).successes : 0;
}

}  // namespace deft
