#include "study/experiment/plan.hpp"

#include <deft/constrained.hpp>

#include <algorithm>

#include "host/support/text.hpp"
#include "minimize/core/constraint_set.hpp"

namespace deft {

namespace {

/// The largest dimension first, so that no thread is left alone with a long run at the end.
bool sooner(const ProblemKey& a, const ProblemKey& b) {
  return a.dimension != b.dimension ? a.dimension > b.dimension : a < b;
}

}  // namespace

double epsilon_for(const Problem& problem) {
  const auto* constrained = dynamic_cast<const Constrained*>(&problem);
  return default_epsilon(constrained != nullptr && constrained->equalities() > 0);
}

Plan::Plan(const Experiment& experiment) : experiment_(experiment) {
  for (const auto& entry : experiment.problems) problems_.push_back(entry.first);
  std::sort(problems_.begin(), problems_.end(), sooner);
  for (const std::string& name : experiment.algorithm_names()) {
    algorithms_.emplace(lowercase(name), algorithms_.size());
  }
}

Plan::Job Plan::operator[](std::size_t index) const {
  const std::size_t round = index / algorithms_.size();
  const ProblemKey& problem = problems_[round % problems_.size()];
  const Experiment::Setup& setup = experiment_.setups.at(problem.dimension);
  const Algorithm& algorithm = setup.algorithms[index % algorithms_.size()];
  return {{algorithm.name, problem, round / problems_.size() + 1},
          algorithm,
          *experiment_.problems.at(problem),
          setup.budget,
          experiment_.rulebooks.at(problem.suite)->checkpoints(problem.dimension, setup.budget)};
}

std::optional<std::size_t> Plan::index_of(const RunKey& key) const {
  const auto algorithm = algorithms_.find(lowercase(key.algorithm));
  const auto problem = std::lower_bound(problems_.begin(), problems_.end(), key.problem, sooner);
  if (algorithm == algorithms_.end() || problem == problems_.end() || *problem != key.problem ||
      key.run == 0 || key.run > experiment_.runs) {
    return std::nullopt;
  }
  const auto position = static_cast<std::size_t>(problem - problems_.begin());
  return ((key.run - 1) * problems_.size() + position) * algorithms_.size() + algorithm->second;
}

}  // namespace deft
