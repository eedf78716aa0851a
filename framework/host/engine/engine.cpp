#include "host/engine/engine.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/engine/child_run_loop.hpp"
#include "host/engine/generations.hpp"
#include "host/primitives/seed.hpp"

namespace deft {
namespace {

bool is_finite(const Fitness& result) {
  // Each product is 0 for a finite number, and NaN for any other.
  return !std::isnan(0 * result.value + 0 * result.violation);
}

/// A conductor gets a seed of its own, so that its first child draws what it would draw alone.
std::uint64_t search_seed(const Algorithm& algorithm, std::uint64_t seed, std::size_t depth) {
  return derive_seed(algorithm.child_algorithms.empty() ? seed : derive_seed(seed, depth),
                     "search");
}

}  // namespace

Engine::Engine(const Algorithm& algorithm, const Bounds& bounds, std::size_t budget,
               std::uint64_t seed, double bias, Nesting nesting)
    : random_(search_seed(algorithm, seed, nesting.depth)),
      run_{.bounds = bounds,
           .random = random_,
           .dimension = bounds.dimension(),
           .budget = budget,
           .seats = algorithm.population,
           .population = algorithm.population,
           .min_population = algorithm.strategy->min_population(),
           .bias = bias,
           .immediate = algorithm.immediate,
           .lasting = &lasting_,
           .census = &census_},
      best_point_(1, bounds.dimension()),
      contributions_(nesting.depth == 0 ? algorithm.children.size() : 0) {
  run_.best_point = Point(best_point_[0]);
  if (nesting.depth == 0) nesting = {.contributions = contributions_, .observer = &observer_};
  if (algorithm.child_algorithms.empty()) {
    loop_ = std::make_unique<Generations>(algorithm, run_, seed, nesting);
  } else {
    loop_ = std::make_unique<ChildRunLoop>(algorithm, run_, seed, nesting);
  }
  improvements_.reserve(algorithm.leaves * algorithm.population);
  ordered_.reserve(algorithm.leaves * algorithm.population);
}

ConstRows Engine::ask(std::size_t most) {
  if (batch_.size() == 0 && !spent()) {
    batch_ = loop_->ask(std::min(most, run_.budget - run_.evaluations));
  }
  return batch_;
}

void Engine::tell(std::span<const Fitness> results, const BatchDetails& details) {
  if (results.empty() || results.size() != batch_.size()) {
    throw std::logic_error("tell needs one result for each point of the last ask");
  }
  if (!std::all_of(results.begin(), results.end(), is_finite)) [[unlikely]] {
    ordered_.assign(results.begin(), results.end());
    std::replace_if(ordered_.begin(), ordered_.end(), std::not_fn(is_finite), failed);
    results = ordered_;
  }
  const std::size_t before = run_.evaluations;
  record(results, details);
  loop_->tell({results, improvements_, before, spent(), details});
}

std::size_t Engine::tell(BatchOutcome outcome) {
  record(outcome.results, outcome.details);
  outcome.is_last = outcome.is_last || spent();
  return loop_->tell(outcome);
}

void Engine::charge(std::size_t evaluations) {
  evaluations = std::min(evaluations, run_.budget - run_.evaluations);
  run_.evaluations += evaluations;
  loop_->charge(evaluations);
}

void Engine::inherit(std::span<const Member> members) {
  for (const Member& member : members) consider(member.x, member.fitness);
  loop_->inherit(members);
}

void Engine::admit(const Member& newcomer, std::size_t seat) {
  consider(newcomer.x, newcomer.fitness);
  loop_->admit(newcomer, seat);
}

void Engine::adopt(Point x, const Fitness& fitness) {
  if (!is_finite(fitness)) return;
  consider(x, fitness);
  const auto members = population().members();
  const auto worst = std::max_element(members.begin(), members.end(), [&](auto& a, auto& b) {
    return fitness_of(a) < fitness_of(b);
  });
  if (worst != members.end() && fitness < fitness_of(*worst)) admit({x, fitness}, worst->seat);
}

bool Engine::would_restart() {
  if (spent() || batch_.size() > 0) return false;
  loop_->prepare_batch();
  return loop_->restart_requested();
}

void Engine::record(std::span<const Fitness> results, const BatchDetails& details) {
  if (details.has_moved()) batch_ = details.moved;
  improvements_.clear();
  Fitness best = run_.best;
  for (std::size_t k = 0; k < results.size(); ++k) {
    if (results[k] < best) [[unlikely]] {
      best = results[k];
      improvements_.push_back({run_.evaluations + k + 1, best});
    }
  }
  if (!improvements_.empty()) {
    consider(Point(batch_[improvements_.back().evaluation - run_.evaluations - 1]), best);
  } else if (run_.evaluations == 0 && best == failed) {
    assign(best_point_[0], Point(batch_[0]));
  }
  run_.evaluations += results.size();
  batch_ = {};
}

void Engine::consider(Point x, const Fitness& fitness) {
  if (!(fitness < run_.best)) return;
  run_.best = fitness;
  assign(best_point_[0], x);
}

}  // namespace deft
