#include "minimize/optimizer/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/primitives/seed.hpp"

namespace deft {
namespace {

constexpr std::size_t evaluations_a_variable = 10'000;

std::size_t budget_for(const Space& space, const Options& options) {
  if (space.all_fixed()) return 1;
  return options.budget.value_or(evaluations_a_variable * space.bounds().dimension());
}

double value_of(const Fitness& fitness, bool maximize) {
  if (fitness == failed) return std::nan("");
  return maximize ? -fitness.value : fitness.value;
}

}  // namespace

Fitness fitness_of(double value, double violation, bool maximize) {
  if (!std::isfinite(value) || !std::isfinite(violation)) return failed;
  return {maximize ? -value : value, std::max(violation, 0.0)};
}

Search::Search(const Space& space, const MakeAlgorithm& make_algorithm, const Options& options,
               std::span<const Individual> earlier)
    : space_(space), options_(options), budget_(budget_for(space, options)) {
  for (const Individual& each : earlier) {
    count(each.x, fitness_of(each.value, each.violation, options.maximize));
  }
  last_progress_ = earlier.size();
  if (!earlier.empty()) stop(reason_to_stop());
  if (done()) return;

  const std::size_t left = budget_ - earlier.size();
  algorithm_ = make_algorithm({space.bounds().dimension(), left});
  if (earlier.empty()) {
    starts_ = options.starts;
  } else {
    inherit(earlier);
  }
  // With the same seed, a second search would begin with the points of the first.
  engine_.emplace(algorithm_, space.bounds(), left + known_.size(),
                  derive_seed(options.seed, earlier.size()));
  engine_->relax(options.epsilon.value_or(0));
  place_starts();
}

/// The best points of a history lie close together, so most of the population starts afresh.
void Search::inherit(std::span<const Individual> earlier) {
  std::vector<std::pair<Fitness, const Individual*>> ranked;
  for (const Individual& each : earlier) {
    ranked.emplace_back(fitness_of(each.value, each.violation, options_.maximize), &each);
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](auto& a, auto& b) { return a.first < b.first; });
  for (const auto& [fitness, individual] : ranked) {
    if (fitness == failed || starts_.size() == (algorithm_.population + 2) / 4) break;
    starts_.push_back(individual->x);
    known_.push_back(fitness);
  }
}

void Search::place_starts() {
  if (starts_.size() > algorithm_.population) {
    throw std::invalid_argument(fmt::format("there are {} starts, but only {} individuals",
                                            starts_.size(), algorithm_.population));
  }
  Matrix points(starts_.size(), space_.bounds().dimension());
  for (std::size_t k = 0; k < starts_.size(); ++k) space_.encode(starts_[k], points[k]);
  engine_->start_from(points.rows());
}

bool Search::out_of_time() const {
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began_;
  return options_.seconds && spent.count() >= *options_.seconds;
}

std::vector<Individual> Search::population() const {
  std::vector<Individual> individuals;
  if (!engine_) return individuals;
  const Group& group = engine_->population();
  for (const Member& member : group.members()) {
    individuals.push_back({space_.decoded(member.x), value_of(member.fitness, options_.maximize),
                           engine_->violation_of(member)});
  }
  // Ranking the group itself would change the order of equals, and so the search.
  std::stable_sort(individuals.begin(), individuals.end(), [&](auto& a, auto& b) {
    return fitness_of(a.value, a.violation, options_.maximize) <
           fitness_of(b.value, b.violation, options_.maximize);
  });
  return individuals;
}

Batch Search::ask() {
  if (done()) return {};
  if (!batch_.empty()) return batch_;
  const ConstRows points = engine_->ask();
  const std::size_t width = space_.variables().size();
  numbers_.resize(points.size() * width);
  for (std::size_t k = known_.size(); k < points.size(); ++k) {
    const auto x = std::span(numbers_).subspan(k * width, width);
    space_.decode(Point(points[k]), x);
    // A logarithm does not lead back to the same bits.
    if (k < starts_.size()) std::copy(starts_[k].begin(), starts_[k].end(), x.begin());
    batch_.emplace_back(x);
  }
  return batch_;
}

void Search::tell(std::span<const Fitness> results) {
  if (done() || results.empty() || results.size() != batch_.size()) {
    throw std::logic_error("tell needs one result for each point of the last ask");
  }
  for (std::size_t k = 0; k < results.size(); ++k) count(batch_[k], results[k]);
  if (!known_.empty()) known_.insert(known_.end(), results.begin(), results.end());
  engine_->tell(known_.empty() ? results : known_);
  known_.clear();
  starts_.clear();
  batch_.clear();
  // While violations are let pass, the search is not even trying to improve the best point.
  if (engine_->relaxed()) last_progress_ = result_.evaluations;
  stop(reason_to_stop());
}

void Search::count(Values x, const Fitness& fitness) {
  ++result_.evaluations;
  if (fitness == failed) ++result_.failed_evaluations;
  if (!(fitness < best_)) return;
  best_ = fitness;
  last_progress_ = result_.evaluations;
  result_.x.assign(x.begin(), x.end());
  result_.best = value_of(fitness, options_.maximize);
  result_.violation = fitness.violation;
  result_.feasible = fitness.violation == 0;
}

std::string Search::reason_to_stop() {
  if (const auto target = options_.target;
      target && best_ <= Fitness{options_.maximize ? -*target : *target}) {
    return "target";
  }
  if (result_.evaluations >= budget_) return "budget";
  if (options_.stall && result_.evaluations - last_progress_ >= *options_.stall) return "stall";
  return "";
}

}  // namespace deft
