#include "study/experiment/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/config/algorithm_reader.hpp"
#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/config/yaml.hpp"
#include "host/support/text.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/recordings.hpp"
#include "study/experiment/rules.hpp"
#include "study/experiment/suite_problems.hpp"
#include "study/schema/forms.hpp"

namespace deft {
namespace {

/// The entry is a problem file's path, or its content.
void add_own_problem(Host& host, const Node& entry, Experiment& experiment) {
  if (entry.is_scalar() && host.registry().find(Suite::kind, entry.text) != nullptr) {
    entry.fail(fmt::format("write {{suite: {}, dimensions: [30]}}", entry.text));
  }
  const auto problem = std::make_shared<const OwnProblem>(
      host, entry.is_map() ? entry : read_yaml(path_in(entry, "a path or a mapping")));
  const std::string name = lowercase(problem->file().name());
  const auto has_name = [&](const auto& other) { return other.first.suite == name; };
  if (host.registry().find(Suite::kind, name) != nullptr ||
      std::any_of(experiment.problems.begin(), experiment.problems.end(), has_name)) {
    entry.fail(
        fmt::format("'{}' is the name of a suite or another problem; give this one another "
                    "'name'",
                    name));
  }
  experiment.problems[{name, std::nullopt, problem->bounds().dimension(), 1, true}] = problem;
}

/// Own problems go straight into the experiment. Those of suites are made later, being slow to.
SuiteProblems read_problems(Host& host, const Node& list, Experiment& experiment) {
  SuiteProblems wanted;
  for (const Node& entry : list.one_or_more()) {
    if (!entry.is_map() || entry.find("variables") != nullptr) {
      add_own_problem(host, entry, experiment);
    } else {
      wanted.read(host.registry(), entry);
    }
  }
  return wanted;
}

std::optional<double> read_target(const Node& node) {
  if (node.is_scalar() && same_name(node.text, "none")) return std::nullopt;
  return read_number(node, parameter::real("target", "", {.least = 0}, "", {"none"}), {});
}

std::vector<std::string> read_recordings(const Node& list) {
  const std::vector<std::string> known = recording_names();
  std::vector<std::string> kinds;
  for (const Node& item : list.one_or_more()) {
    if (!is_among(item.scalar("what to record"), known))
      item.fail(unknown_name("recording", item.text, known));
    kinds.push_back(lowercase(item.text));
  }
  return kinds;
}

/// Without an optimum there is no error to aim at.
void drop_unusable_target(const Node& root, Experiment& experiment) {
  for (const auto& [key, problem] : experiment.problems) {
    if (!key.own || as_own(*problem)->file().optimum()) continue;
    if (const Node* given = root.find("target"); given != nullptr && experiment.target) {
      given->fail(fmt::format("a target needs the 'optimum' of the problem '{}'", key.suite));
    }
    experiment.target.reset();
  }
}

/// By dimension, then by suite.
using RulesInForce = std::map<std::size_t, std::map<std::string, Rules>>;

RulesInForce gather_rules(const Registry& registry, Experiment& experiment) {
  RulesInForce all;
  for (const auto& [key, problem] : experiment.problems) {
    auto& rulebook = experiment.rulebooks[key.suite];
    if (!rulebook) rulebook = rulebook_of(registry, key.suite);
    auto& suites = all[key.dimension];
    if (!suites.contains(key.suite)) suites[key.suite] = rulebook->rules(key.dimension);
  }
  return all;
}

/// Enough for every suite.
std::size_t prescribed_runs(const RulesInForce& all, std::size_t usual) {
  std::size_t runs = 0;
  for (const auto& [dimension, suites] : all) {
    for (const auto& [suite, rules] : suites)
      runs = std::max(runs, rules.runs > 0 ? rules.runs : usual);
  }
  return runs;
}

/// An experiment has one budget in each dimension, so its suites must agree.
std::size_t prescribed_budget(const Node& root, std::size_t dimension,
                              const std::map<std::string, Rules>& suites, std::size_t usual) {
  const auto budget_in = [&](const Rules& rules) {
    return rules.budget > 0 ? rules.budget : usual;
  };
  const std::size_t budget = budget_in(suites.begin()->second);
  for (const auto& [suite, rules] : suites) {
    if (budget_in(rules) == budget) continue;
    root.require("problems")
        .fail(fmt::format("in dimension {}, the budget of {} is {} and that of {} is {}; give a "
                          "'budget', or run them "
                          "as two experiments",
                          dimension, suites.begin()->first, budget, suite, budget_in(rules)));
  }
  return budget;
}

}  // namespace

std::vector<std::string> Experiment::algorithm_names() const {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : setups.begin()->second.algorithms) {
    names.push_back(algorithm.name);
  }
  return names;
}

Experiment read_experiment(Host& host, const Node& root) {
  if (const Node* several = root.find("experiments"))
    several->fail("a file of several experiments is a study; run it with 'deft reproduce'");
  root.allow_only(names_in(forms::experiment()));
  host.load_plugins_of(root);
  Library& library = host.library();
  const auto setting = [&](const char* key, const char* fallback) -> const Node& {
    const Node* given = root.find(key);
    return given != nullptr ? *given : library.fallback(key, fallback);
  };
  Experiment experiment;
  experiment.runs = read_count(setting("runs", "51"), {1, limits::runs});
  experiment.target = read_target(setting("target", "1e-8"));
  experiment.seed = read_count(setting("seed", "1"), {0, limits::identifier});
  if (const Node* kinds = root.find("record")) experiment.recordings = read_recordings(*kinds);
  experiment.is_bundled = library.is_bundled(root);

  const SuiteProblems wanted = read_problems(host, root.require("problems"), experiment);
  drop_unusable_target(root, experiment);
  wanted.list_in(experiment);
  const RulesInForce rules = gather_rules(host.registry(), experiment);
  if (root.find("runs") == nullptr) experiment.runs = prescribed_runs(rules, experiment.runs);
  experiment.entries = read_algorithm_entries(library, root.require("algorithms"));
  for (const auto& [dimension, suites] : rules) {
    Experiment::Setup& setup = experiment.setups[dimension];
    setup.budget = read_count(setting("budget", "10000*D"), {1, limits::budget},
                              {{"D", static_cast<double>(dimension)}});
    if (root.find("budget") == nullptr) {
      setup.budget = prescribed_budget(root, dimension, suites, setup.budget);
    }
    for (const AlgorithmEntry& entry : experiment.entries) {
      setup.algorithms.push_back(entry.read(host.registry(), library, {dimension, setup.budget}));
    }
  }
  wanted.make_in(experiment, host.data());
  return experiment;
}

}  // namespace deft
