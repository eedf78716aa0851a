// How a population gets its members: at the start, at a restart, and as it grows.
#include <deft/screening.hpp>

#include <algorithm>

#include "host/engine/counting.hpp"
#include "host/engine/generations.hpp"

namespace deft {

void Generations::begin(std::size_t size) {
  run_.population = size;
  run_.generation = 0;
  missing_ = 0;
  const std::size_t seats = std::max(size, algorithm_.population);
  run_.spare_seats = 0;
  make_parts(seats);
  // Only a sizing that has been made knows how many seats it needs.
  if (growing_ != nullptr && growing_->largest() > seats) {
    run_.spare_seats = growing_->largest() - seats;
    make_parts(growing_->largest());
  }
  Census& census = *run_.census;
  census.trials = census.successes = census.growths = 0;
  census.best = failed;
  census.failures.assign(run_.seats, 0);
  census.filled_by.assign(run_.seats, 0);
}

void Generations::make_parts(std::size_t seats) {
  run_.seats = seats;
  population_ = Population(seats, run_.dimension);
  trials_ = Trials(algorithm_.leaves * seats, run_.dimension);
  initialisation_ = algorithm_.initialisation->create<Initialisation>(run_);
  strategies_.clear();
  observers_.clear();
  list_strategies(strategy_.emplace(*algorithm_.strategy, run_), false);
  selection_ = algorithm_.selection->create<Selection>(run_);
  sizing_ = algorithm_.sizing->create<Sizing>(run_);
  growing_ = dynamic_cast<Growing*>(sizing_.get());
  if (growing_ != nullptr) starts_.reserve(growing_->largest());
  if (run_.immediate) immediate_.emplace(seats, strategies_.size());
  const auto updates_at_once = [](const Child* child) {
    return dynamic_cast<const Immediate*>(child->strategy_.get()) != nullptr;
  };
  if (run_.immediate && algorithm_.written && std::ranges::none_of(observers_, updates_at_once)) {
    algorithm_.written->warn_if_set({"updating"}, "its strategy makes a whole generation at once");
  }
}

void Generations::list_strategies(Child& strategy, bool is_screened) {
  strategies_.push_back(&strategy);
  if (!is_screened) observers_.push_back(&strategy);
  is_screened = is_screened || dynamic_cast<Screening*>(strategy.strategy_.get()) != nullptr;
  for (Child& child : strategy.strategy_->children()) list_strategies(child, is_screened);
}

void Generations::start_from(ConstRows points) {
  starts_.clear();
  for (std::size_t k = 0; k < std::min(points.size(), run_.population); ++k) {
    starts_.add({Point(points[k]), failed});
  }
}

void Generations::inherit(std::span<const Member> members) {
  take({members}, run_.population);
  starts_are_evaluated_ = true;
}

void Generations::restart() {
  ++run_.restarts;
  std::size_t size = *trials_.restart_;
  std::size_t least = algorithm_.population;
  Newcomers newcomers;
  for (const Child* child : strategies_) {
    const auto* restarting = dynamic_cast<const Restarting*>(child->strategy_.get());
    const auto start = restarting != nullptr ? restarting->next_start() : std::nullopt;
    if (!start) continue;
    size = start->size;
    least = std::min(least, std::max(size, run_.min_population));
    newcomers = start->newcomers;
  }
  size = std::max(least, std::min(size, run_.budget - run_.evaluations));
  take(newcomers, size);
  begin(size);
  place(population_.seats().slice(0, size));
}

void Generations::take(const Newcomers& newcomers, std::size_t most) {
  starts_.clear();
  for (const Member& member : newcomers.members.first(std::min(newcomers.members.size(), most))) {
    starts_.add(member);
  }
  starts_are_evaluated_ = newcomers.are_evaluated && constraints_.has_shown_true_violations();
}

void Generations::place(Rows points) {
  points_ = points;
  is_placing_ = true;
  initialisation_->place(points_, start_random_);
  for (std::size_t k = 0; k < starts_.size(); ++k) {
    const Member& start = starts_.members()[k];
    assign(points_[k], start.x);
    if (starts_are_evaluated_) receive({&start.fitness, 1});
  }
  starts_.clear();
  if (evaluated_ == points_.size()) finish(false);
}

void Generations::seat_newcomers(std::span<Trial> newcomers) {
  constraints_.before_selection(newcomers, 0);
  population_.add(newcomers);
  if (run_.generation > 0) ++run_.census->growths;
  for (const Trial& newcomer : newcomers) {
    count_best(run_, newcomer.fitness);
    run_.census->failures[newcomer.replaces] = 0;
    run_.census->filled_by[newcomer.replaces] = run_.census->growths;
  }
}

/// Those who are missing come with the next batch.
void Generations::resize(std::size_t size) {
  if (growing_ != nullptr && size > population().size()) {
    missing_ = std::min(size, run_.seats) - population().size();
  }
  population_.shrink(size);
}

}  // namespace deft
