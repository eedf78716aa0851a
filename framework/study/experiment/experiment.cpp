#include "study/experiment/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "host/config/algorithm_reader.hpp"
#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/config/yaml.hpp"
#include "host/support/text.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/sweep.hpp"

namespace deft {
namespace {

/// A problem, and the entry of the file that asks for it.
struct Request {
  const Node* entry;
  std::shared_ptr<const Suite> suite;
};

std::vector<std::size_t> functions_of(const Node& entry, const Suite& suite) {
  if (const Node* listed = entry.find("functions")) {
    return read_counts(*listed, {1, static_cast<double>(suite.functions())});
  }
  std::vector<std::size_t> functions;
  for (std::size_t function = 1; function <= suite.functions(); ++function) {
    if (suite.by_default(function)) functions.push_back(function);
  }
  return functions;
}

/// The entry is a problem file's path, or its content.
void add_own_problem(Host& host, const Node& entry, Experiment& experiment) {
  if (entry.is_scalar() && host.registry().find(Suite::kind, entry.text) != nullptr) {
    entry.fail(fmt::format("write {{suite: {}, dimensions: [30]}}", entry.text));
  }
  const auto problem = std::make_shared<const OwnProblem>(
      host, entry.is_map() ? entry : read_yaml(path_in(entry, "a path or a mapping")));
  const std::string name = lowercase(problem->task().name());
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
std::map<ProblemKey, Request> read_problems(Host& host, const Node& list, Experiment& experiment) {
  const Registry& registry = host.registry();
  std::map<ProblemKey, Request> requests;
  double size = 0;
  for (const Node& entry : list.one_or_more()) {
    if (!entry.is_map() || entry.find("variables") != nullptr) {
      add_own_problem(host, entry, experiment);
      continue;
    }
    entry.allow_only({"suite", "functions", "dimensions", "instance"});
    const Node& name = entry.require("suite");
    const PartType* type = registry.find(Suite::kind, name.scalar("the name of a suite"));
    if (type == nullptr) name.fail(unknown_name("suite", name.text, registry.names(Suite::kind)));
    const Request request{&entry, make_suite(*type)};
    std::optional<std::uint64_t> instance;
    if (const Node* number = entry.find("instance")) {
      instance = read_count(*number, {0, limits::identifier});
    }
    const auto functions = functions_of(entry, *request.suite);
    for (const auto dimension : read_counts(entry.require("dimensions"), {1, limits::dimension})) {
      size += static_cast<double>(functions.size() * dimension * dimension);
      if (size > limits::problem_size) {
        entry.fail(fmt::format("too many large problems: the sum of D*D over them is above {}",
                               limits::problem_size));
      }
      for (const std::size_t function : functions) {
        requests.emplace(ProblemKey{type->description.name, instance, dimension, function},
                         request);
      }
    }
  }
  return requests;
}

void make_problem(const ProblemKey& key, const Request& request, const std::filesystem::path& data,
                  Experiment& experiment) {
  auto& problem = experiment.problems[key];
  try {
    problem = request.suite->problem({key.function, key.dimension, key.instance, data / key.suite});
  } catch (const MissingData& error) {
    experiment.missing_data = request.entry->located(error.what());
  } catch (const std::invalid_argument& error) {
    request.entry->fail(error.what());
  }
}

std::vector<Algorithm> read_algorithms(const Registry& registry, Library& library, const Node& list,
                                       const Scale& scale) {
  std::vector<Algorithm> algorithms;
  std::set<std::string> names;
  for (const Node& entry : list.one_or_more()) {
    const Node* sweep = entry.find("sweep");
    Node base = entry;
    if (sweep != nullptr) base.items.erase(base.items.begin() + (sweep - entry.items.data()));
    for (const Variant& variant :
         sweep != nullptr ? expand_sweep(*sweep) : std::vector<Variant>(1)) {
      Layers layers = library.layers_of(base);
      for (const Node& layer : variant.overrides) {
        layer.allow_only({"population", "initialisation", "strategy", "selection", "sizing"});
        layers.push_back(&layer);
      }
      const std::string name = library.name_of(base) + variant.suffix;
      algorithms.push_back(read_algorithm(registry, library, name, layers, scale));
      if (!names.insert(lowercase(name)).second) {
        entry.fail(fmt::format("two algorithms are called '{}'; give one another 'name'", name));
      }
    }
  }
  return algorithms;
}

std::optional<double> read_target(const Node& node) {
  if (node.is_scalar() && same_name(node.text, "none")) return std::nullopt;
  return read_number(node, parameter::real("target", "", {.least = 0}, "", {"none"}), {});
}

/// Without an optimum there is no error to aim at.
void drop_unusable_target(const Node& root, Experiment& experiment) {
  for (const auto& [key, problem] : experiment.problems) {
    if (!key.own || as_own(*problem)->task().optimum()) continue;
    if (const Node* given = root.find("target"); given != nullptr && experiment.target) {
      given->fail(fmt::format("a target needs the 'optimum' of the problem '{}'", key.suite));
    }
    experiment.target.reset();
  }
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
  root.allow_only(
      {"algorithms", "problems", "runs", "budget", "target", "seed", "description", "plugins"});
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

  const auto requests = read_problems(host, root.require("problems"), experiment);
  drop_unusable_target(root, experiment);
  for (const auto& request : requests) experiment.problems.try_emplace(request.first);
  for (const auto& problem : experiment.problems) {
    experiment.setups.try_emplace(problem.first.dimension);
  }
  for (auto& [dimension, setup] : experiment.setups) {
    setup.budget = read_count(setting("budget", "10000*D"), {1, limits::budget},
                              {{"D", static_cast<double>(dimension)}});
    setup.algorithms = read_algorithms(host.registry(), library, root.require("algorithms"),
                                       {dimension, setup.budget});
  }
  for (const auto& [key, request] : requests) make_problem(key, request, host.data(), experiment);
  return experiment;
}

}  // namespace deft
