// <deft/minimize.hpp>, translated to a Search.
#include <deft/minimize.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "minimize/core/search.hpp"
#include "minimize/library/algorithm_cache.hpp"
#include "minimize/library/arguments.hpp"
#include "minimize/problem/settings.hpp"
#include "minimize/support/workers.hpp"

namespace deft {
namespace {

void require(bool holds, const char* otherwise) {
  if (!holds) throw std::invalid_argument(otherwise);
}

/// The options as the keys of a problem file.
Node keys_of(const Options& options) {
  Node keys{.type = Node::Type::map};
  const auto set = [&](const char* key, const auto& value, double most = HUGE_VAL) {
    if (value) keys.items.push_back(number_node(key, std::min(static_cast<double>(*value), most)));
  };
  set("budget", options.budget);
  set("stall", options.stall, limits::budget);
  set("target", options.target);
  set("epsilon", options.epsilon);
  set("tolerance", std::optional(options.tolerance));
  set("time", options.seconds);
  if (options.seconds) name_argument(keys.items.back(), "seconds");
  return keys;
}

}  // namespace

// Its members are in the order in which they need each other.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding)
struct Optimizer::State {
  State(const std::vector<Variable>& variables, const Options& given)
      : options(given),
        model{Space(variables), given.maximize, std::move(options.starts)},
        search(model, settings_from(keys_of(options))) {}

  SearchSettings settings_from(const Node& keys) {
    checked_threads(options.threads);
    read_tolerance(keys);
    lay_out_constraints(0);
    SearchSettings settings = read_settings(keys, model.space.free_variables());
    use_cached_algorithms(options.algorithm, settings);
    settings.seed = options.seed;
    // Options cannot say whether the objective has noise, so a point may be worth another draw.
    settings.cache = SearchSettings::Cache::none;
    return settings;
  }

  /// The constraints that the caller tells come first, and then those of the options.
  void lay_out_constraints(std::size_t told) {
    std::vector<Limits> limits(told + options.inequalities.size());
    limits.resize(limits.size() + options.equalities.size(), {0, 0});
    std::vector<Relation> relations;
    compare_outputs(1, 0, limits, relations);
    model.outputs = limits.size();
    model.constraints = ConstraintSet(std::move(relations), options.tolerance);
  }

  void gather_constraints(Batch points, Batch told) {
    const std::size_t count = told.empty() ? 0 : told[0].size();
    if (count > 0 && result.evaluations == 0) lay_out_constraints(count);
    require(model.outputs == count + options.inequalities.size() + options.equalities.size() &&
                std::ranges::all_of(told, [&](Values row) { return row.size() == count; }),
            "every point needs as many constraints as the first had");
    if (model.outputs == 0) return;
    results.reset(points.size(), model.outputs);
    for (std::size_t k = 0; k < points.size(); ++k) {
      auto value = results.outputs[k].begin();
      if (count > 0) value = std::copy(told[k].begin(), told[k].end(), value);
      for (const Function& g : options.inequalities) *value++ = g(points[k]);
      for (const Function& h : options.equalities) *value++ = h(points[k]);
    }
  }

  void tell(Values values, Values violations, Batch constraints) {
    require(!search.done(), "the search is over");
    const Batch points = search.ask();
    require(values.size() == points.size(), "tell needs one value for each point of the last ask");
    require(violations.empty() || violations.size() == points.size(),
            "tell needs one violation for each point of the last ask, or none");
    require(constraints.empty() || constraints.size() == points.size(),
            "tell_all needs constraints for each point of the last ask");
    gather_constraints(points, constraints);
    results.values.assign(values.begin(), values.end());
    results.violations.assign(violations.begin(), violations.end());
    search.tell(results);
    update_result();
    if (!options.callback || !options.callback(result, population())) return;
    search.stop(StopReason::callback);
    result.stopped_by = name_of(search.stopped_by());
  }

  std::vector<Individual> population() const {
    std::vector<Individual> individuals;
    for (EvaluatedPoint& member : search.population()) {
      individuals.push_back({std::move(member.x), value_of(member.fitness, options.maximize),
                             member.fitness.violation});
    }
    return individuals;
  }

  /// It runs after every batch, so it copies the best point only if that is new.
  void update_result() {
    const Tally& tally = search.tally();
    result.evaluations = tally.evaluations;
    result.failed_evaluations = tally.failures;
    if (search.done()) result.stopped_by = name_of(search.stopped_by());
    if (tally.improvements.empty()) return;
    result.x = tally.best.x;
    result.best = value_of(tally.best.fitness, model.maximize);
    result.violation = tally.best.fitness.violation;
    result.feasible = result.violation == 0;
  }

  Options options;
  Model model;
  Search search;
  BatchResults results;
  Result result;
};

Optimizer::Optimizer(const std::vector<Variable>& variables, const Options& options)
    : state_(checking_arguments([&] { return std::make_unique<State>(variables, options); })) {}

Optimizer::Optimizer(Optimizer&& other) noexcept = default;
Optimizer& Optimizer::operator=(Optimizer&& other) noexcept = default;
Optimizer::~Optimizer() = default;

Batch Optimizer::ask() { return done() ? Batch() : state_->search.ask(); }

void Optimizer::tell(Values values, Values violations) { state_->tell(values, violations, {}); }

void Optimizer::tell_all(Values values, Batch constraints) {
  state_->tell(values, {}, constraints);
}

const Result& Optimizer::result() const { return state_->result; }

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
  Workers workers(checked_threads(options.threads));
  const auto at_once = [&](Batch points, std::span<double> values) {
    workers.each(points.size(), [&](std::size_t k) { values[k] = objective(points[k]); });
  };
  return minimize(at_once, variables, options);
}

}  // namespace deft
