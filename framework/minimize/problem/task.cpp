#include "minimize/problem/task.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/optimizer/search.hpp"
#include "minimize/optimizer/violation.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;

/// It is the first thing read, so it also checks the keys and loads the plugins.
std::string open(Host& host, const Node& root) {
  root.allow_only({"name", "description", "plugins", "variables", "starts", "objective", "maximize",
                   "constraints", "tolerance", "epsilon", "optimum", "algorithm", "budget", "time",
                   "target", "stall", "seed"});
  host.load_plugins_of(root);
  if (const Node* name = root.find("name")) return read_name(*name);
  return read_name(scalar_node("name", root.file ? root.file->stem().string() : "problem"));
}

/// Null if the key is absent or says `none`.
const Node* limit_in(const Node& root, const char* key) {
  const Node* node = root.find(key);
  return node != nullptr && node->is_scalar() && same_name(node->text, "none") ? nullptr : node;
}

Options options_in(const Node& root, std::size_t dimension, bool has_equality) {
  Options options;
  options.maximize = read_flag(root, "maximize", false);
  options.epsilon = default_epsilon(has_equality);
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

Json json_of(const VariableList& list) {
  Json entries;
  for (const Declaration& declared : list.declarations) {
    const auto elements = std::span(list.variables).subspan(declared.first, declared.size);
    Json entry{{"name", declared.name},
               {"type", elements[0].integer ? "integer" : "real"},
               {"scale", elements[0].logarithmic ? "log" : "linear"}};
    if (declared.is_vector) entry["size"] = declared.size;
    for (const auto& [key, end] :
         {std::pair("lower", &Variable::lower), {"upper", &Variable::upper}}) {
      for (const Variable& element : elements) entry[key].push_back(element.*end);
      if (!declared.is_vector) entry[key] = elements[0].*end;
    }
    entries.push_back(entry);
  }
  return entries;
}

}  // namespace

Task::Task(Host& host, const Node& root)
    : name_(open(host, root)),
      variables_(read_variables(root)),
      space_(variables_.variables),
      chosen_(read_objective(host, root.require("objective"), variables_.names())),
      outputs_(chosen_.objective->outputs()) {
  const std::vector<std::string> constraints = read_constraints(root);
  const bool has_equality = std::any_of(constraints_.begin(), constraints_.end(),
                                        [](const Constraint& each) { return each.has_equality(); });
  options_ = options_in(root, space_.bounds().dimension(), has_equality);
  options_.starts = variables_.starts;
  if (const Node* optimum = root.find("optimum")) optimum_ = read_real(*optimum, {});

  Json definition{{"variables", json_of(variables_)},
                  {"objective", Json::parse(chosen_.definition)},
                  {"maximize", options_.maximize}};
  if (!constraints.empty()) definition["constraints"] = constraints;
  if (has_equality) definition["tolerance"] = options_.tolerance;
  definition_ = definition.dump();
}

std::vector<std::string> Task::read_constraints(const Node& root) {
  std::vector<std::string> names = variables_.names();
  for (const std::string& output : outputs_) {
    Node place = root.require("objective");
    place.type = Node::Type::scalar;
    place.text = output;
    if (std::find(names.begin(), names.end(), read_identifier(place)) != names.end()) {
      place.fail(
          fmt::format("the output '{}' has the name of a variable or another output", output));
    }
    names.push_back(output);
  }
  std::vector<std::string> texts;
  const Node* listed = root.find("constraints");
  if (listed == nullptr || (listed->type == Node::Type::list && listed->items.empty()))
    return texts;
  if (static_cast<double>(listed->items.size() * names.size()) > limits::constraint_names) {
    listed->fail(fmt::format("constraints times variables is over {}", limits::constraint_names));
  }
  for (const Node& constraint : listed->one_or_more()) {
    texts.push_back(read_utf8(constraint, "a comparison, such as \"x + y <= 2\""));
    constraint.blaming([&] { constraints_.emplace_back(texts.back(), names); });
  }
  return texts;
}

void Task::call_objective(Values x, std::span<double> results) const {
  std::unique_lock lock(one_at_a_time_, std::defer_lock);
  if (!chosen_.objective->concurrent()) lock.lock();
  chosen_.objective->evaluate(x, results);
}

Evaluation Task::evaluate(Values x) const {
  std::vector<double> results(1 + outputs_.size(), std::nan(""));
  try {
    call_objective(x, results);
  } catch (const BadInput&) {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& error) {
    return {.error = *error.what() != 0 ? error.what() : "the objective threw an exception"};
  }
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (std::isfinite(results[i])) continue;
    return {.error = fmt::format("{} is NaN or infinite", i == 0 ? "the value" : outputs_[i - 1])};
  }
  Evaluation evaluation{results[0], 0, {results.begin() + 1, results.end()}};
  if (constraints_.empty()) return evaluation;
  results.erase(results.begin());
  results.insert(results.begin(), x.begin(), x.end());
  for (std::size_t i = 0; i < constraints_.size(); ++i) {
    evaluation.violation += constraints_[i].violation(results, options_.tolerance);
    if (std::isfinite(evaluation.violation)) continue;
    return {.error = fmt::format("constraint {} is NaN or infinite", i + 1)};
  }
  return evaluation;
}

Fitness Task::fitness_of(const Evaluation& evaluation) const {
  if (!evaluation.error.empty()) return failed;
  return deft::fitness_of(evaluation.value, evaluation.violation, options_.maximize);
}

}  // namespace deft
