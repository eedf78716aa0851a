#include "host/engine/generations.hpp"

#include <deft/residuals.hpp>

#include <algorithm>
#include <string>

#include "host/engine/counting.hpp"
#include "host/engine/gauges.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"

namespace deft {
namespace {

constexpr std::size_t most_empty_generations = 1000;

}  // namespace

Generations::Generations(const Algorithm& algorithm, Run& run, std::uint64_t seed, Nesting nesting)
    : algorithm_(algorithm),
      run_(run),
      nesting_(nesting),
      start_random_(derive_seed(seed, "start")),
      starts_(run.dimension),
      arrivals_(run.dimension),
      constraints_(run, algorithm.scales_violations) {
  run.census->population = &population();
  begin(algorithm.population);
}

ConstRows Generations::ask(std::size_t most) {
  if (population().size() == 0) place(population_.seats().slice(0, run_.population));
  for (prepare_batch(); restart_requested(); prepare_batch()) restart();
  const bool one_by_one = immediate_ && !is_placing_;
  const std::size_t ready = one_by_one ? immediate_->make(evaluated_, points_, trials_.controls(0))
                                       : points_.size() - evaluated_;
  return points_.slice(evaluated_, std::min(ready, most));
}

void Generations::prepare_batch() {
  if (points_.size() > 0 || population().size() == 0 || restart_requested()) return;
  if (missing_ > 0) {
    take(growing_->newcomers(missing_), missing_);
    place(trials_.points_.rows().slice(0, std::exchange(missing_, 0)));
  }
  // A generation may pass without a trial, if no member meets the strategy's condition.
  while (points_.size() == 0 && !restart_requested()) {
    if (proposals_since_result_++ == most_empty_generations) {
      throw BadInput("the strategy proposed no trial in " + std::to_string(most_empty_generations) +
                     " generations in a row; if it has 'targets', they leave out every member");
    }
    propose();
  }
}

void Generations::propose() {
  if (constraints_.needs_restart(population())) return trials_.restart(run_.first_size());
  ++run_.generation;
  trials_.size_ = 0;
  for (Child* strategy : strategies_) {
    strategy->first_ = strategy->count_ = 0;
    strategy->proposed_ = false;
  }
  strategies_.front()->propose(population(), population_.everyone(), trials_);
  if (restart_requested() || trials_.size() == 0) return;
  points_ = trials_.points_.rows().slice(0, trials_.size());
  if (!immediate_) return;
  immediate_->begin(population());
  for (const Child* child : observers_)
    immediate_->add_strategy(*child->strategy_, child->first_, child->count_);
}

std::vector<double>* Generations::room_for_residuals(std::size_t k) {
  const std::size_t trial = evaluated_ + k;
  for (const Child* child : observers_) {
    if (is_placing_ || trial < child->first_ || trial >= child->first_ + child->count_) continue;
    auto* strategy = dynamic_cast<WantsResiduals*>(child->strategy_.get());
    if (strategy == nullptr) continue;
    if (auto* room = strategy->room_for_residuals(trial - child->first_)) return room;
  }
  return nullptr;
}

std::size_t Generations::tell(const BatchOutcome& outcome) {
  proposals_since_result_ = 0;
  const std::size_t first = evaluated_;
  const std::size_t count = outcome.results.size();
  if (outcome.details.has_moved()) take_moved(outcome.details.moved, count);
  constraints_.record(outcome.details.constraints, first, count, points_.size());
  const std::span<Trial> trials = receive(outcome.results);
  std::size_t successes = 0;
  if (!is_placing_) {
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
  if (std::exchange(is_placing_, false)) {
    seat_newcomers(trials);
  } else {
    if (run_.gauges != nullptr) note_trials(*run_.gauges, population_, trials, trials_.controls(0));
    if (*nesting_.observer != nullptr) show(**nesting_.observer, trials);
    if (run_.census->is_wanted) count_generation(run_, trials, population_);
    // The last batch may have been cut short, and after it there is nothing to learn for.
    if (!is_last) observe(trials);
    population_.admit(trials);
    resize(std::max(sizing_->next_size(), run_.min_population));
  }
  run_.population = population().size();
  constraints_.after_commit(trials, population_);
  seat_arrivals();
  if (run_.gauges != nullptr) note_population(*run_.gauges, population(), run_.bounds);
}

void Generations::show(TrialObserver& observer, std::span<const Trial> trials) {
  makers_.assign(trials_.size(), nesting_.depth == 0 ? no_child : nesting_.first_child - 1);
  for (std::size_t i = 1; i < strategies_.size(); ++i) {
    const Child& child = *strategies_[i];
    std::ranges::fill(std::span(makers_).subspan(child.first_, child.count_),
                      nesting_.first_child + i - 1);
  }
  observer.see({population_, trials, trials_.controls(0), makers_});
}

void Generations::observe(std::span<const Trial> trials) {
  std::for_each(observers_.rbegin(), observers_.rend(), [&](const Child* child) {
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
    population_.replace(arrival.seat, arrival.x, constraints_.admit(arrival));
  }
  arrivals_.clear();
  population_.report_seatings(*run_.census);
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
