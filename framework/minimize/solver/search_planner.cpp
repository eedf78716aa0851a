#include "minimize/solver/search_planner.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "host/config/limits.hpp"
#include "host/primitives/seed.hpp"

namespace deft {
namespace {

/// A run whose last 50 populations' worth of points were all old news has converged.
constexpr std::size_t idle_generations = 50;
/// After so many points in a row that need no evaluation, it stops looking for one that does.
constexpr std::size_t most_free_in_a_row = 1'000'000;

}  // namespace

SearchPlanner::SearchPlanner(const ProblemFile& task, const Algorithms& algorithms, Options options,
                             std::size_t budget, std::vector<EvaluatedPoint> earlier)
    : task_(task),
      algorithms_(algorithms),
      options_(std::move(options)),
      score_(options_, budget),
      ledger_(task, budget),
      // With the same seed, a second search would begin with the points of the first.
      seed_(derive_seed(options_.seed, earlier.size())),
      given_(earlier.size()),
      answers_(task) {
  std::vector<Coordinates> starts = std::exchange(options_.starts, {});
  std::set<Coordinates> unseen(starts.begin(), starts.end());
  for (const EvaluatedPoint& point : earlier) {
    score_.count(point.x, point.fitness);
    ledger_.note(point.x, {point.fitness, 0, point.constraints});
    unseen.erase(point.x);
  }
  std::erase_if(starts, [&](const Coordinates& x) { return !unseen.contains(x); });
  score_.reset_stall();
  score_.judge();
  if (score_.done()) return;
  begin_run(left(), std::move(starts), std::move(earlier));
  batch_ = search_->ask();
}

void SearchPlanner::begin_run(std::size_t length, std::vector<Coordinates> starts,
                              std::vector<EvaluatedPoint> known) {
  search_.reset();
  algorithm_ = algorithms_.search({task_.space().bounds().dimension(), length,
                                   task_.tactics().parallel, task_.space().discrete_coordinates()});
  // The best points lie close together, so most of the population starts afresh.
  keep_best(known, (algorithm_.population + 2) / 4);
  search_.emplace(task_.space(), algorithm_,
                  AlgorithmRun::Start{length, seed_, options_.epsilon.value_or(0),
                                      std::move(starts), std::move(known)});
  seed_ = derive_seed(seed_, "again");
  run_ = {};
  spares_.reset();
}

void SearchPlanner::begin_another_run() {
  std::vector<EvaluatedPoint> known = search_->population();
  if (score_.best() != failed) known.insert(known.begin(), {score_.result().x, score_.best()});
  std::set<Coordinates> seen;
  std::erase_if(known, [&](const EvaluatedPoint& point) { return !seen.insert(point.x).second; });
  // Chance is slow to find the last points of a finite space.
  std::vector<Coordinates> starts;
  if (ledger_.lacking() <= (run_.paid > 0 ? static_cast<double>(left()) : limits::budget)) {
    starts = ledger_.list_lacking(left());
  }
  // It is planned for the share of free points that the last run had.
  const double length = run_.paid > 0
                            ? static_cast<double>(left()) * static_cast<double>(run_.asked) /
                                  static_cast<double>(run_.paid)
                            : static_cast<double>(std::max(left(), 2 * run_.asked));
  begin_run(static_cast<std::size_t>(std::min(length, limits::budget)), std::move(starts),
            std::move(known));
}

std::optional<Coordinates> SearchPlanner::next(std::size_t number) {
  while (!score_.done() && left() > 0) {
    if (answers_.size() == batch_.size()) {
      if (!gaps_.empty()) break;
      finish_batch();
      next_batch();
      continue;
    }
    const std::size_t k = answers_.size();
    const Values x = answers_.open(batch_[k], k < search_->starts());
    const auto entry = ledger_.find(x);
    if (entry && entry->fitness) {
      answers_.fill(k, *entry->fitness, entry->constraints);
    } else {
      gaps_.emplace(entry ? entry->number : number, k);
    }
    ++run_.asked;
    if (!entry) return give(number, x);
    ++free_in_a_row_;
    ++run_.idle;
  }
  return std::nullopt;
}

Coordinates SearchPlanner::give(std::size_t number, Values x) {
  ledger_.note(x, {std::nullopt, number});
  ++given_;
  ++run_.paid;
  free_in_a_row_ = run_.idle = 0;
  return {x.begin(), x.end()};
}

void SearchPlanner::finish_batch() {
  const auto results = answers_.results();
  if (const Fitness best = *std::min_element(results.begin(), results.end()); best < run_.best) {
    run_.best = best;
    run_.idle = 0;
  }
  answers_.tell(*search_);
  search_->charge(std::exchange(uncharged_spares_, 0));
  for (const EvaluatedPoint& point : std::exchange(good_spares_, {})) search_->adopt(point);
  if (spares_) {
    for (const EvaluatedPoint& member : search_->population()) spares_->show(member);
  }
  // While violations are let pass, the search is not even trying to improve the best point.
  if (search_->relaxed()) score_.reset_stall();
  score_.judge();
}

void SearchPlanner::next_batch() {
  if (ledger_.complete() || free_in_a_row_ > most_free_in_a_row) score_.stop("exhausted");
  if (score_.done()) return;
  if (search_->ask().empty() || run_.idle > idle_generations * algorithm_.population) {
    begin_another_run();
  }
  batch_ = search_->ask();
}

std::optional<Coordinates> SearchPlanner::spare(std::size_t number) {
  if (score_.done() || left() == 0) return std::nullopt;
  if (!spares_) {
    spares_.emplace(task_.space(), algorithms_.spare({task_.space().bounds().dimension(), left()}),
                    derive_seed(seed_, "spare"));
    for (const EvaluatedPoint& member : search_->population()) spares_->show(member);
  }
  for (int tries = 0; tries < 200; ++tries) {
    Coordinates x = spares_->draw();
    answers_.project(x);
    if (ledger_.find(x)) continue;
    ++uncharged_spares_;
    ++run_.asked;
    return give(number, x);
  }
  return std::nullopt;
}

void SearchPlanner::take(std::size_t number, Values x, const Evaluation& evaluation) {
  EvaluatedPoint point = task_.rated(x, evaluation);
  score_.count(x, point.fitness);
  ledger_.note(x, {point.fitness, 0, point.constraints});
  const auto [first, end] = gaps_.equal_range(number);
  const bool is_spare = first == end;
  for (auto gap = first; gap != end; ++gap) {
    answers_.fill(gap->second, point.fitness, point.constraints);
  }
  gaps_.erase(first, end);
  if (spares_ && is_spare && spares_->show(point)) good_spares_.push_back(std::move(point));
  if (score_.result().evaluations >= score_.budget()) score_.judge();
}

void SearchPlanner::stop_if_out_of_time() {
  if (score_.result().evaluations > 0 && score_.out_of_time()) score_.stop("time");
}

}  // namespace deft
