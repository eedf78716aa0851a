#include "minimize/problem/problem_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/core/tally.hpp"
#include "minimize/core/violation.hpp"
#include "minimize/problem/fit.hpp"
#include "minimize/problem/starts.hpp"
#include "minimize/program/command.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;

/// It is the first thing read, so it also checks the keys and loads the plugins.
std::string open(Host& host, const Node& root) {
  root.allow_only({"name",         "description", "plugins",         "variables", "starts",
                   "objective",    "maximize",    "constraints",     "tolerance", "epsilon",
                   "optimum",      "algorithm",   "budget",          "time",      "target",
                   "stall",        "seed",        "skip_infeasible", "noise",     "parallel",
                   "asynchronous", "failures"});
  host.load_plugins_of(root);
  if (const Node* name = root.find("name")) return read_name(*name);
  return read_name(scalar_node("name", root.file ? root.file->stem().string() : "problem"));
}

/// Null if the key is absent or says `none`.
const Node* limit_in(const Node& root, const char* key) {
  const Node* node = root.find(key);
  return node != nullptr && node->is_scalar() && same_name(node->text, "none") ? nullptr : node;
}

Options options_in(const Node& root, std::size_t dimension, bool relaxes) {
  Options options;
  options.maximize = read_flag(root, "maximize", false);
  options.epsilon = default_epsilon(relaxes);
  const Variables known{{"D", static_cast<double>(dimension)}};
  const Range counts{1, limits::budget};
  if (const Node* node = root.find("tolerance")) options.tolerance = read_real(*node, {.least = 0});
  if (const Node* node = root.find("epsilon")) options.epsilon = read_real(*node, {0, 1});
  if (const Node* node = root.find("seed"))
    options.seed = read_count(*node, {0, limits::identifier});
  if (const Node* node = root.find("budget")) options.budget = read_count(*node, counts, known);
  if (const Node* node = limit_in(root, "stall")) options.stall = read_count(*node, counts, known);
  if (const Node* node = limit_in(root, "time")) options.seconds = read_real(*node, {1e-3, 1e9});
  if (const Node* node = limit_in(root, "target")) options.target = read_real(*node, {});
  return options;
}

EvaluationPolicy tactics_in(const Node& root, ChosenObjective::Kind kind) {
  EvaluationPolicy tactics;
  tactics.skip_infeasible = read_flag(root, "skip_infeasible", false);
  tactics.noise = read_flag(root, "noise", false);
  tactics.asynchronous = read_flag(root, "asynchronous", false);
  if (const Node* node = root.find("parallel")) {
    tactics.parallel = read_count(*node, {1, limits::runs});
  }
  if (const Node* node = limit_in(root, "failures")) {
    tactics.failures = read_count(*node, {1, limits::budget});
  } else if (root.find("failures") != nullptr || kind != ChosenObjective::Kind::command) {
    tactics.failures = std::numeric_limits<std::size_t>::max();
  }
  if (const Node* node = limit_in(root, "target"); node != nullptr && tactics.noise) {
    warn(node->located("it is not used with noise, since a lucky draw would reach it"));
  }
  return tactics;
}

}  // namespace

ProblemFile::ProblemFile(Host& host, const Node& root)
    : name_(open(host, root)),
      variables_(read_variables(root)),
      space_(variables_.variables, variables_.levels),
      names_(variables_),
      chosen_(read_objective(host, root.require("objective"), variables_, names_.names())),
      outputs_(chosen_.objective->outputs()),
      tactics_(tactics_in(root, kind())) {
  read_outputs(root.require("objective"));
  conditions_ = ConstraintFormulas(root, names_.names(), outputs_.size());
  // Letting violations pass is of no use where such points have no value.
  options_ = options_in(root, std::max<std::size_t>(space_.free_variables(), 1),
                        conditions_.has_equality() && !tactics_.skip_infeasible);
  options_.starts = read_starts(root, variables_);
  if (const Node* optimum = root.find("optimum")) optimum_ = read_real(*optimum, {});
  define();
}

void ProblemFile::read_outputs(const Node& objective) {
  for (const std::string& output : outputs_) {
    Node place = objective;
    place.type = Node::Type::scalar;
    place.text = output;
    place.blaming([&] { names_.add_output(read_identifier(place)); });
  }
  const Node* value = objective.find("value");
  if (kind() != ChosenObjective::Kind::command || value == nullptr || value->is_map()) return;
  const std::string& text = read_utf8(*value, "a formula, or a mapping with a label or a pattern");
  value->blaming([&] { value_.emplace(text, names_.names()); });
}

/// Stores compare it as text, so a key that the release lacked is left out while it has its
/// default.
void ProblemFile::define() {
  Json definition{{"variables", Json::parse(variables_.definition())},
                  {"objective", Json::parse(chosen_.definition)},
                  {"maximize", options_.maximize}};
  for (const auto& condition : conditions_.all()) {
    definition["constraints"].push_back(condition.text);
  }
  if (conditions_.has_equality()) definition["tolerance"] = options_.tolerance;
  if (tactics_.skip_infeasible) definition["skip_infeasible"] = true;
  definition_ = definition.dump();
}

bool ProblemFile::is_quick() const {
  constexpr std::size_t many_rows = 5000;
  return kind() == ChosenObjective::Kind::formula &&
         (chosen_.fit == nullptr || chosen_.fit->rows() < many_rows);
}

bool ProblemFile::has_folders() const {
  return chosen_.command != nullptr && chosen_.command->staging().has_own_folder();
}

void ProblemFile::call_objective(Values x, const std::filesystem::path& folder,
                                 std::span<double> results) const {
  std::unique_lock lock(one_at_a_time_, std::defer_lock);
  if (!chosen_.objective->concurrent()) lock.lock();
  if (chosen_.command != nullptr && !folder.empty()) {
    chosen_.command->evaluate_in(folder, x, results);
  } else if (kind() == ChosenObjective::Kind::formula && names_.has_choices()) {
    chosen_.objective->evaluate(names_.values(x), results);
  } else {
    chosen_.objective->evaluate(x, results);
  }
  if (value_) results[0] = (*value_)(names_.values(x, results.subspan(1)));
}

Evaluation ProblemFile::evaluate(Values x, const std::filesystem::path& folder) const {
  if (const auto fitness = skipped(x)) {
    return {value_of(*fitness, options_.maximize), fitness->violation,
            std::vector<double>(outputs_.size())};
  }
  std::vector<double> results(1 + outputs_.size(), std::nan(""));
  try {
    call_objective(x, folder, results);
  } catch (const BadInput&) {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& error) {
    return {.error = *error.what() != 0 ? error.what() : "the objective threw an exception"};
  }
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    if (!std::isfinite(results[i + 1])) return {.error = outputs_[i] + " is NaN or infinite"};
  }
  if (!std::isfinite(results[0])) return {.error = "the value is NaN or infinite"};
  return judged(x, {results[0], 0, {results.begin() + 1, results.end()}});
}

Evaluation ProblemFile::judged(Values x, Evaluation evaluation) const {
  if (conditions_.count() == 0 || !evaluation.error.empty()) return evaluation;
  const std::vector<double> values = names_.values(x, evaluation.outputs);
  evaluation.violation = 0;
  for (std::size_t i = 0; i < conditions_.all().size(); ++i) {
    evaluation.violation += conditions_.all()[i].constraint.violation(values, options_.tolerance);
    if (std::isfinite(evaluation.violation)) continue;
    return {.error = fmt::format("constraint {} is NaN or infinite", i + 1)};
  }
  return evaluation;
}

Fitness ProblemFile::fitness_of(const Evaluation& evaluation) const {
  if (!evaluation.error.empty()) return failed;
  return deft::fitness_of(evaluation.value, evaluation.violation, options_.maximize);
}

EvaluatedPoint ProblemFile::rated(Values x, const Evaluation& evaluation) const {
  EvaluatedPoint point{{x.begin(), x.end()}, fitness_of(evaluation)};
  if (conditions_.count() == 0) return point;
  point.constraints = point.fitness == failed || skipped(x)
                          ? std::vector(conditions_.count(), std::nan(""))
                          : conditions_.numbers(names_.values(x, evaluation.outputs));
  return point;
}

std::optional<Fitness> ProblemFile::skipped(Values x) const {
  if (!tactics_.skip_infeasible) return std::nullopt;
  const std::vector<double> values = names_.values(x);
  double violation = 0;
  for (const auto& each : conditions_.all()) {
    if (!each.uses_outputs) violation += each.constraint.violation(values, options_.tolerance);
  }
  if (violation == 0) return std::nullopt;
  // Or the search would settle just outside these constraints, where the others are not measured.
  violation = 1e20 + 1e40 * violation;
  return deft::fitness_of(violation, violation, false);
}

std::vector<ConstraintState> ProblemFile::constraints_at(Values x,
                                                         const Evaluation& evaluation) const {
  return conditions_.states(names_.values(x, evaluation.outputs), options_.tolerance);
}

}  // namespace deft
