#include "minimize/core/spares.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "host/primitives/seed.hpp"

namespace deft {

Spares::Spares(const Space& space, std::shared_ptr<const Algorithm> algorithm, std::uint64_t seed)
    : space_(space), algorithm_(std::move(algorithm)), random_(seed), seed_(seed) {}

bool Spares::show(const EvaluatedPoint& point) {
  const Fitness worst = best_.size() < algorithm_->population ? failed : best_.back().fitness;
  const auto is_same = [&](const EvaluatedPoint& member) { return member.x == point.x; };
  if (worst <= point.fitness || std::any_of(best_.begin(), best_.end(), is_same)) return false;
  best_.push_back(point);
  keep_best(best_, algorithm_->population);
  trials_.clear();
  return true;
}

void Spares::start_again() {
  best_.clear();
  trials_.clear();
}

Coordinates Spares::draw() {
  if (trials_.empty()) {
    seed_ = derive_seed(seed_, "next");
    // Until it has been shown a whole population, these are the rest of its first one.
    AlgorithmRun run(space_, *algorithm_,
                     {.budget = algorithm_->population, .seed = seed_, .known = best_});
    for (const Values x : run.ask()) trials_.emplace_back(x.begin(), x.end());
  }
  std::swap(trials_[random_.below(trials_.size())], trials_.back());
  Coordinates x = std::move(trials_.back());
  trials_.pop_back();
  return x;
}

}  // namespace deft
