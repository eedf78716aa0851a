#include <deft/minimize.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "minimize/optimizer/prepared.hpp"
#include "minimize/optimizer/score.hpp"
#include "minimize/optimizer/search.hpp"
#include "minimize/optimizer/violation.hpp"
#include "minimize/optimizer/workers.hpp"

namespace deft {
namespace {

void require(bool holds, const char* otherwise) {
  if (!holds) throw std::invalid_argument(otherwise);
}

Options completed(Options options) {
  options.epsilon = options.epsilon.value_or(default_epsilon(!options.equalities.empty()));
  const auto budget = static_cast<double>(options.budget.value_or(1));
  require(budget >= 1 && budget <= limits::budget, "the budget must be from 1 to 1e15");
  require(options.seconds.value_or(1) > 0, "the time limit must be positive");
  require(options.stall.value_or(1) > 0, "the stall limit must be positive");
  require(!std::isnan(options.target.value_or(0)), "the target is NaN");
  require(options.tolerance >= 0, "the tolerance must not be negative");
  require(options.epsilon >= 0 && options.epsilon <= 1, "epsilon must be from 0 to 1");
  require(options.threads >= 1 && static_cast<double>(options.threads) <= limits::threads,
          "the threads must be from 1 to 1024");
  return options;
}

}  // namespace

// Its members are in the order in which they need each other.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding)
struct Optimizer::State {
  State(const std::vector<Variable>& variables, const Options& given)
      : options(completed(given)),
        space(variables),
        score(options, budget_for(space, options)),
        algorithm(
            prepared_algorithm(options.algorithm, {space.bounds().dimension(), score.budget()})),
        search(space, *algorithm,
               {score.budget(), derive_seed(options.seed, 0), *options.epsilon,
                std::move(options.starts)}) {}

  double violation_at(Values x) const {
    double total = 0;
    for (const Function& g : options.inequalities) total += inequality_violation(g(x));
    for (const Function& h : options.equalities) {
      total += equality_violation(h(x), options.tolerance);
    }
    return total;
  }

  void rate(Batch points, Values values, Values violations) {
    results.resize(points.size());
    const bool maximize = options.maximize;
    if (violations.empty() && options.inequalities.empty() && options.equalities.empty()) {
      std::transform(values.begin(), values.end(), results.begin(),
                     [=](double value) { return fitness_of(value, 0, maximize); });
      return;
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double own = violations.empty() ? 0 : inequality_violation(violations[k]);
      results[k] = fitness_of(values[k], own + violation_at(points[k]), maximize);
    }
  }

  Options options;
  Space space;
  Score score;
  std::shared_ptr<const Algorithm> algorithm;
  Search search;
  std::vector<Fitness> results;
};

Optimizer::Optimizer(const std::vector<Variable>& variables, const Options& options) try
    : state_(std::make_unique<State>(variables, options)) {
} catch (const BadInput& error) {
  throw std::invalid_argument(error.what());
}

Optimizer::Optimizer(Optimizer&& other) noexcept = default;
Optimizer& Optimizer::operator=(Optimizer&& other) noexcept = default;
Optimizer::~Optimizer() = default;

Batch Optimizer::ask() { return done() ? Batch() : state_->search.ask(); }

void Optimizer::tell(Values values, Values violations) {
  const Options& options = state_->options;
  Search& search = state_->search;
  Score& score = state_->score;
  const Batch points = ask();
  require(!done(), "the search is over");
  require(values.size() == points.size(), "tell needs one value for each point of the last ask");
  require(violations.empty() || violations.size() == points.size(),
          "tell needs one violation for each point of the last ask, or none");
  state_->rate(points, values, violations);
  score.count(points, state_->results);
  search.tell(state_->results);
  // While violations are let pass, the search is not even trying to improve the best point.
  if (search.relaxed()) score.forgive();
  score.judge();
  if (score.out_of_time()) score.stop("time");
  if (options.callback && options.callback(result(), population())) score.stop("callback");
}

const Result& Optimizer::result() const { return state_->score.result(); }

std::vector<Individual> Optimizer::population() const {
  std::vector<Individual> individuals;
  for (auto& [x, fitness] : state_->search.population()) {
    individuals.push_back(
        {std::move(x), value_of(fitness, state_->options.maximize), fitness.violation});
  }
  return individuals;
}

Result minimize(const BatchFunction& objective, const std::vector<Variable>& variables,
                const Options& options) {
  Optimizer optimizer(variables, options);
  std::vector<double> values;
  while (!optimizer.done()) {
    const Batch points = optimizer.ask();
    values.assign(points.size(), std::nan(""));
    objective(points, values);
    optimizer.tell(values);
  }
  const Result& result = optimizer.result();
  if (result.x.empty()) {
    throw std::runtime_error(
        fmt::format("all {} evaluations gave NaN or infinity", result.evaluations));
  }
  return result;
}

Result minimize(const Function& objective, const std::vector<Variable>& variables,
                const Options& options) {
  if (options.threads == 1) {
    const auto in_turn = [&](Batch points, std::span<double> values) {
      std::transform(points.begin(), points.end(), values.begin(), std::cref(objective));
    };
    return minimize(in_turn, variables, options);
  }
  Workers workers(completed(options).threads);
  const auto at_once = [&](Batch points, std::span<double> values) {
    workers.each(points.size(), [&](std::size_t k) { values[k] = objective(points[k]); });
  };
  return minimize(at_once, variables, options);
}

}  // namespace deft
