#include "study/reproduction/scope.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/analysis/study.hpp"
#include "study/experiment/timing.hpp"

namespace deft {
namespace {

using Experiments = std::vector<const NamedExperiment*>;
/// For each problem, the runs of each algorithm, by its name in lower case.
using Grid = std::map<ProblemKey, std::map<std::string, PlannedRuns>>;

const Node* last_under(const Layers& layers, const char* key) {
  const Layers values = under(layers, key);
  return values.empty() ? nullptr : values.back();
}

void add_new(std::vector<std::string>& names, const std::vector<std::string>& more) {
  for (const std::string& name : more) {
    if (!is_among(name, names)) names.push_back(name);
  }
}

const Measure* measure_named(const Node* given) {
  if (given == nullptr) return measures().data();
  std::vector<std::string> names;
  for (const Measure& measure : measures()) {
    if (same_name(measure.name, given->scalar("the name of a measure"))) return &measure;
    names.emplace_back(measure.name);
  }
  given->fail(unknown_name("measure", given->text, names));
}

/// Those that the list names, or else all that are not on request.
Experiments experiments_in(const Node* list, const std::vector<NamedExperiment>& all) {
  Experiments chosen;
  std::vector<std::string> names;
  for (const NamedExperiment& each : all) {
    names.push_back(each.name);
    if (list == nullptr && !each.is_on_request) chosen.push_back(&each);
  }
  if (list == nullptr) return chosen;
  for (const Node& item : list->one_or_more()) {
    const std::string& name = item.scalar("the name of an experiment");
    const auto found =
        std::ranges::find_if(all, [&](const auto& each) { return same_name(each.name, name); });
    if (found == all.end()) item.fail(unknown_name("experiment", name, names));
    chosen.push_back(&*found);
  }
  return chosen;
}

/// An algorithm's runs on a problem come from the store of the first experiment that has them.
Grid grid_of(const Experiments& experiments, const std::vector<std::string>& algorithms) {
  Grid grid;
  for (const NamedExperiment* named : experiments) {
    const Experiment& experiment = named->experiment;
    for (const std::string& name : experiment.algorithm_names()) {
      if (!is_among(name, algorithms)) continue;
      for (const auto& entry : experiment.problems) {
        const ProblemKey& problem = entry.first;
        const PlannedRuns own{name, problem, named->folder, experiment.runs,
                              experiment.setups.at(problem.dimension).budget};
        PlannedRuns& planned = grid[problem].try_emplace(lowercase(name), own).first->second;
        if (planned.folder == own.folder) planned.runs = std::max(planned.runs, own.runs);
      }
    }
  }
  std::erase_if(grid, [&](const auto& entry) { return entry.second.size() < algorithms.size(); });
  return grid;
}

/// Keeps the problems whose label is among the wanted ones, each of which must occur.
template <class Label>
void narrow(Grid& grid, const Node& given, const std::vector<std::string>& wanted,
            const Label& label_of) {
  std::vector<std::string> present;
  for (const auto& entry : grid) add_new(present, {label_of(entry.first)});
  for (const std::string& label : wanted) {
    if (is_among(label, present)) continue;
    given.fail(
        fmt::format("the experiments do not run all of these algorithms on {}, but only on {}",
                    in_quotes(label), fmt::join(present, ", ")));
  }
  std::erase_if(grid, [&](const auto& entry) { return !is_among(label_of(entry.first), wanted); });
}

void narrow_to_keys(Grid& grid, const Layers& layers) {
  if (const Node* list = last_under(layers, "suite")) {
    std::vector<std::string> suites;
    for (const Node& item : list->one_or_more()) suites.push_back(item.scalar("a name"));
    narrow(grid, *list, suites, [](const ProblemKey& key) { return key.suite; });
  }
  if (const Node* instance = last_under(layers, "instance")) {
    narrow(grid, *instance, {instance->scalar("a number, or official")},
           [](const ProblemKey& key) { return key.instance_name(); });
  }
  for (const auto& [name, member] :
       {std::pair("dimensions", &ProblemKey::dimension), {"functions", &ProblemKey::function}}) {
    const Node* given = last_under(layers, name);
    if (given == nullptr) continue;
    std::vector<std::string> numbers;
    for (const std::size_t number : read_counts(*given, {1, limits::dimension}))
      numbers.push_back(std::to_string(number));
    narrow(grid, *given, numbers,
           [field = member](const ProblemKey& key) { return std::to_string(key.*field); });
  }
}

/// The title of the problem's group. A suite's official instances are one group, as in a Study.
std::string group_title(const ProblemKey& problem, const Experiments& experiments) {
  if (problem.own) return problem.suite;
  const Rulebook& rulebook = *(*std::ranges::find_if(experiments, [&](const NamedExperiment* each) {
                                return each->experiment.rulebooks.contains(problem.suite);
                              }))->experiment.rulebooks.at(problem.suite);
  std::string title = problem.suite;
  if (problem.instance && rulebook.rules(problem.dimension).instances.empty())
    title += fmt::format(", instance {}", *problem.instance);
  const std::size_t dimension = grouped_dimension(rulebook, problem);
  return dimension == 0 ? title : fmt::format("{}, D = {}", title, dimension);
}

std::vector<Scope::Group> groups_of(const Grid& grid, const Experiments& experiments,
                                    bool is_pooled) {
  std::vector<Scope::Group> groups;
  for (const auto& [problem, algorithms] : grid) {
    const std::string title = group_title(problem, experiments);
    auto group = std::ranges::find(groups, title, &Scope::Group::title);
    if (group == groups.end()) group = groups.insert(group, {title, {}});
    for (const auto& entry : algorithms) group->planned.push_back(entry.second);
  }
  if (!is_pooled) return groups;
  for (const Scope::Group& group : std::span(groups).subspan(1)) {
    groups.front().title += " and " + group.title;
    std::ranges::copy(group.planned, std::back_inserter(groups.front().planned));
  }
  groups.resize(1);
  return groups;
}

void require_child(const Node& child, const Scope& scope, const Experiments& experiments) {
  for (const NamedExperiment* named : experiments) {
    for (const Algorithm& algorithm : named->experiment.setups.begin()->second.algorithms) {
      if (!is_among(algorithm.name, scope.algorithms) || is_among(child.text, algorithm.children))
        continue;
      child.fail(algorithm.children.empty()
                     ? fmt::format("'{}' has no children", algorithm.name)
                     : unknown_name("child of " + algorithm.name, child.text, algorithm.children));
    }
  }
}

bool is_signed_rank(const Node* marks) {
  if (marks == nullptr) return false;
  const std::vector<std::string> tests{"rank-sum", "signed-rank"};
  if (!is_among(marks->scalar("the name of a test"), tests))
    marks->fail(unknown_name("test", marks->text, tests));
  return same_name(marks->text, "signed-rank");
}

}  // namespace

std::vector<std::string> with_scope_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(), {"experiments", "algorithms", "suite", "instance", "dimensions",
                           "functions", "pooled", "measure", "child", "marks"});
  return keys;
}

std::vector<std::string> algorithms_named(const Node& place, const std::string& pattern,
                                          const std::vector<NamedExperiment>& experiments) try {
  std::vector<std::string> names;
  for (const NamedExperiment& each : experiments) add_new(names, each.experiment.algorithm_names());
  return names_matching(pattern, names);
} catch (const BadInput& error) {
  place.fail(error.what());
}

Scope read_scope(const Layers& layers, const std::vector<NamedExperiment>& experiments,
                 const std::string& recording) {
  const Node& place = *layers.back();
  Scope scope;
  scope.measure = measure_named(last_under(layers, "measure"));
  scope.recording = recording.empty() ? scope.measure->recording : recording;
  scope.is_paired = is_signed_rank(last_under(layers, "marks"));

  Experiments chosen = experiments_in(last_under(layers, "experiments"), experiments);
  std::erase_if(chosen, [&](const NamedExperiment* each) {
    return !scope.recording.empty() && !is_among(scope.recording, each->experiment.recordings);
  });
  if (chosen.empty()) {
    place.fail(scope.recording.empty()
                   ? "every experiment is on request, so name some under 'experiments'"
                   : fmt::format("this needs an experiment with 'record: {}'", scope.recording));
  }
  if (const Node* list = last_under(layers, "algorithms")) {
    for (const Node& item : list->one_or_more())
      add_new(scope.algorithms,
              algorithms_named(item, item.scalar("an algorithm's name"), experiments));
  } else {
    for (const NamedExperiment* each : chosen)
      add_new(scope.algorithms, each->experiment.algorithm_names());
  }

  if (scope.measure->needs_child) {
    const Node* child = last_under(layers, "child");
    if (child == nullptr)
      place.fail(fmt::format("the measure '{}' needs the key 'child'", scope.measure->name));
    scope.child = child->scalar("the name of a child");
    require_child(*child, scope, chosen);
  } else if (const Node* idle = place.find("child")) {
    idle->fail(fmt::format("the measure '{}' is not about a child", scope.measure->name));
  }

  Grid grid = grid_of(chosen, scope.algorithms);
  if (grid.empty()) {
    place.fail(fmt::format(
        "the experiments have no problem in common for {}{}", fmt::join(scope.algorithms, ", "),
        scope.recording.empty() ? "" : ", with 'record: " + scope.recording + "'"));
  }
  narrow_to_keys(grid, layers);
  const Layers pooling = under(layers, "pooled");
  const bool is_pooled =
      !pooling.empty() && read_flag(map_node("pooled", *pooling.back()), "pooled", false);
  scope.groups = groups_of(grid, chosen, is_pooled);
  return scope;
}

}  // namespace deft
