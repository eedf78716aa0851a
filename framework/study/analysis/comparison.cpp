#include "study/analysis/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/analysis/ranking.hpp"
#include "study/experiment/timing.hpp"

namespace deft {
namespace {

std::string title_of(const Panel& panel, const ProblemKey& problem, const Study& study) {
  std::string title = panel.suite;
  if (problem.instance == Study::pooled && panel.instance != "official") {
    title += fmt::format(" (instance{} {})", to_number(panel.instance) ? "" : "s", panel.instance);
  } else if (!problem.own) {
    const bool generated = problem.instance && problem.instance != Study::pooled &&
                           study.rulebook(problem).rules(problem.dimension).instances.empty();
    title += fmt::format(" ({}{})", generated ? "generated instance " : "", panel.instance);
  }
  return panel.dimension == 0 ? title : fmt::format("{}, D = {}", title, panel.dimension);
}

void add_efforts(Panel& panel, const Study& study) {
  std::map<std::string, Timing> timings;
  for (const Timing& timing : study.timings()) {
    if (timing.suite == panel.suite && timing.dimension == panel.dimension)
      timings[timing.algorithm] = timing;
  }
  for (const std::string& name : panel.algorithms) {
    Effort effort{name};
    for (const FunctionResults& function : panel.functions) {
      const Study::Field& field = study.problems().at(function.problem);
      if (!field.contains(name) || !field.at(name).store) continue;
      for (const auto& run : field.at(name).runs) {
        ++effort.runs;
        effort.evaluations += run.second.summary.evaluations;
        effort.seconds += run.second.summary.seconds;
      }
    }
    if (timings.contains(name)) effort.timing = timings.at(name);
    if (effort.runs > 0) panel.efforts.push_back(std::move(effort));
  }
}

void complete_panel(Panel& panel, const Study& study) {
  std::stable_sort(panel.functions.begin(), panel.functions.end(),
                   [](auto& a, auto& b) { return a.problem.function < b.problem.function; });
  const ProblemKey& first = panel.functions.front().problem;
  panel.suite = first.suite;
  panel.instance = study.instance_of(first);
  panel.dimension = grouped_dimension(study.rulebook(first), first);
  panel.title = title_of(panel, first, study);
  panel.constrained = study.is_constrained(first);
  panel.success = study.success_for(first);
  for (const std::string& name : study.algorithms()) {
    const auto has_run = [&](const FunctionResults& each) { return each.results.contains(name); };
    if (std::any_of(panel.functions.begin(), panel.functions.end(), has_run))
      panel.algorithms.push_back(name);
  }
  add_efforts(panel, study);
}

std::vector<Panel> panels_of(const std::vector<FunctionResults>& functions, const Study& study) {
  std::map<ProblemKey, Panel> grouped;
  for (const FunctionResults& function : functions) {
    ProblemKey key = function.problem;
    key.dimension = grouped_dimension(study.rulebook(key), key);
    key.function = 0;
    grouped[key].functions.push_back(function);
  }
  std::vector<Panel> panels;
  panels.reserve(grouped.size());
  for (auto& entry : grouped) complete_panel(panels.emplace_back(std::move(entry.second)), study);
  return panels;
}

bool has_unequal_instances(const Study::Field& field) {
  std::set<std::set<std::uint64_t>> sets;
  for (const auto& entry : field) {
    std::set<std::uint64_t> instances;
    for (const auto& run : entry.second.runs) instances.insert(run.first.first);
    if (!instances.empty()) sets.insert(std::move(instances));
  }
  return sets.size() > 1;
}

void warn_about(const Panel& panel, const Study& study, std::vector<std::string>& warnings) {
  if (panel.ranking.functions < panel.functions.size()) {
    warnings.push_back(fmt::format(
        "{}: the ranking leaves out {} of {} functions, which some algorithm has not run.",
        panel.title, panel.functions.size() - panel.ranking.functions, panel.functions.size()));
  }
  const auto is_uneven = [&](const FunctionResults& function) {
    return has_unequal_instances(study.problems().at(function.problem));
  };
  if (std::any_of(panel.functions.begin(), panel.functions.end(), is_uneven))
    warnings.push_back(panel.title + ": the algorithms have not all run the same instances.");
  // A run of a CSV file that reached zero may have stopped early, so it tells nothing of the
  // budget.
  std::map<std::string, std::size_t> budgets;
  for (const FunctionResults& function : panel.functions) {
    for (const auto& [name, series] : study.problems().at(function.problem)) {
      if (series.has_details() || (series.budget > 0 && function.results.at(name).worst > 0)) {
        budgets[name] = std::max(budgets[name], series.budget);
      }
    }
  }
  const auto [least, most] = std::minmax_element(
      budgets.begin(), budgets.end(), [](auto& a, auto& b) { return a.second < b.second; });
  if (!budgets.empty() && 100 * least->second < 99 * most->second) {
    warnings.push_back(fmt::format("{}: the budgets differ; {} had {} evaluations and {} had {}.",
                                   panel.title, least->first, least->second, most->first,
                                   most->second));
  }
}

void warn_about_tests(Comparison& comparison) {
  bool has_welch = false;
  bool has_too_few = false;
  for (const Panel& panel : comparison.panels) {
    for (const FunctionResults& function : panel.functions) {
      for (const auto& [name, result] : function.results) {
        has_welch = has_welch || result.welch.has_value();
        has_too_few = has_too_few || (result.has_too_few_runs && result.moments.count > 1);
      }
    }
  }
  if (has_welch) {
    comparison.warnings.emplace_back(
        "Some results are only a mean, a deviation and a number of runs. Their marks come from "
        "Welch's t-test, which assumes that means are about normal; a few very bad runs can break "
        "that. Differences within the rounding of a printed mean do not count.");
  }
  if (has_too_few) comparison.warnings.push_back(too_few_runs(comparison.paired));
}

std::string algorithm_named(const std::string& wanted, const Study& study) {
  for (const std::string& name : study.algorithms()) {
    if (same_name(name, wanted)) return name;
  }
  throw BadInput(unknown_name("algorithm", wanted, study.algorithms()));
}

}  // namespace

std::string too_few_runs(bool paired) {
  return fmt::format(
      "With so few runs the {} test cannot reach 5 %, so it gives no mark; it needs {}.",
      paired ? "signed-rank" : "rank-sum", paired ? "6 pairs" : "4 runs of each");
}

Comparison compare(const Study& study, const ComparisonOptions& options) {
  std::vector<FunctionResults> functions;
  functions.reserve(study.problems().size());
  for (const auto& entry : study.problems())
    functions.push_back(describe_function(study, entry.first, options.traces));
  const std::string baseline = options.baseline
                                   ? algorithm_named(*options.baseline, study)
                                   : leader_of(functions, study.algorithms()).value_or("");
  for (FunctionResults& function : functions)
    test_against(function, baseline, study, options.paired);

  Comparison comparison{options.paired,
                        study.zero(),
                        study.tolerance(),
                        rank(study, functions, study.algorithms(), baseline),
                        panels_of(functions, study),
                        study.warnings()};
  for (Panel& panel : comparison.panels) {
    std::string control = baseline;
    if (std::find(panel.algorithms.begin(), panel.algorithms.end(), baseline) ==
        panel.algorithms.end()) {
      control = leader_of(panel.functions, panel.algorithms)
                    .value_or(most_compared(panel.functions, panel.algorithms));
      for (FunctionResults& function : panel.functions)
        test_against(function, control, study, options.paired);
      if (panel.algorithms.size() > 1) {
        comparison.warnings.push_back(
            fmt::format("{}: the baseline of this group is {}, since {}.", panel.title, control,
                        baseline.empty() ? "no problem is common to all algorithms"
                                         : baseline + " has not run it"));
      }
    }
    panel.ranking = rank(study, panel.functions, panel.algorithms, control);
    warn_about(panel, study, comparison.warnings);
  }
  warn_about_tests(comparison);
  return comparison;
}

}  // namespace deft
