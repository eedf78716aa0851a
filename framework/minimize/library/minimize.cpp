#include <deft/minimize.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "minimize/core/algorithm_run.hpp"
#include "minimize/core/tally.hpp"
#include "minimize/core/violation.hpp"
#include "minimize/library/algorithm_cache.hpp"
#include "minimize/support/workers.hpp"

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
        algorithm(prepared_algorithm(options.algorithm, {space.bounds().dimension(), score.budget(),
                                                         1, space.discrete_coordinates()})),
        search(space, *algorithm,
               {score.budget(), derive_seed(options.seed, 0), *options.epsilon,
                std::move(options.starts)}) {}

  /// The caller's constraints, then those of the options.
  ConstraintValues constraints_at(Batch points, Batch own) {
    const std::size_t owned = own.empty() ? 0 : own[0].size();
    const std::size_t inequalities = owned + options.inequalities.size();
    if (!rows) rows.emplace(0, inequalities + options.equalities.size());
    const auto is_as_long = [&](Values row) { return row.size() == owned; };
    require(rows->rows().dimension() == inequalities + options.equalities.size() &&
                std::all_of(own.begin(), own.end(), is_as_long),
            "every point needs as many constraints as the first had");
    if (rows->rows().dimension() == 0) return {};
    rows->resize(points.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
      auto value = (*rows)[k].begin();
      if (owned > 0) value = std::copy(own[k].begin(), own[k].end(), value);
      for (const Function& g : options.inequalities) *value++ = g(points[k]);
      for (const Function& h : options.equalities) *value++ = h(points[k]);
    }
    return {rows->rows(), inequalities, options.tolerance};
  }

  void rate(Values values, Values violations, const ConstraintValues& constraints) {
    results.resize(values.size());
    const bool maximize = options.maximize;
    if (violations.empty() && constraints.count() == 0) {
      std::transform(values.begin(), values.end(), results.begin(),
                     [=](double value) { return fitness_of(value, 0, maximize); });
      return;
    }
    for (std::size_t k = 0; k < values.size(); ++k) {
      double total = 0;
      for (std::size_t i = 0; i < constraints.count(); ++i) {
        total += inequality_violation(constraints.excess(i, constraints.rows[k][i]));
      }
      if (!violations.empty()) total += inequality_violation(violations[k]);
      results[k] = fitness_of(values[k], total, maximize);
    }
  }

  void tell(Values values, Values violations, Batch own) {
    require(!score.done(), "the search is over");
    const Batch points = search.ask();
    require(values.size() == points.size(), "tell needs one value for each point of the last ask");
    require(violations.empty() || violations.size() == points.size(),
            "tell needs one violation for each point of the last ask, or none");
    require(own.empty() || own.size() == points.size(),
            "tell_all needs constraints for each point of the last ask");
    const ConstraintValues constraints = constraints_at(points, own);
    rate(values, violations, constraints);
    score.count(points, results);
    search.tell(results, constraints);
    // While violations are let pass, the search is not even trying to improve the best point.
    if (search.relaxed()) score.reset_stall();
    score.judge();
    if (score.out_of_time()) score.stop("time");
    if (options.callback && options.callback(score.result(), population())) score.stop("callback");
  }

  std::vector<Individual> population() const {
    std::vector<Individual> individuals;
    for (EvaluatedPoint& member : search.population()) {
      individuals.push_back({std::move(member.x), value_of(member.fitness, options.maximize),
                             member.fitness.violation});
    }
    return individuals;
  }

  Options options;
  Space space;
  Score score;
  std::shared_ptr<const Algorithm> algorithm;
  AlgorithmRun search;
  std::vector<Fitness> results;
  std::optional<Matrix> rows;  // of constraints; the first batch says how many there are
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

void Optimizer::tell(Values values, Values violations) { state_->tell(values, violations, {}); }

void Optimizer::tell_all(Values values, Batch constraints) {
  state_->tell(values, {}, constraints);
}

const Result& Optimizer::result() const { return state_->score.result(); }

std::vector<Individual> Optimizer::population() const { return state_->population(); }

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
