#include "study/analysis/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/analysis/ranking.hpp"

namespace deft {
namespace {

using Field = std::map<std::string, Series>;

/// A score needs traces on one budget, and as many runs of each algorithm: the first ones.
void add_scores(FunctionResults& function, const Field& field, const Study& study) {
  if (field.size() < 2) return;
  std::size_t runs = std::numeric_limits<std::size_t>::max();
  for (const auto& [name, series] : field) {
    if (!series.store || series.budget != field.begin()->second.budget) return;
    runs = std::min(runs, series.errors.size());
  }
  std::vector<std::vector<Curve>> curves;
  for (const auto& [name, series] : field) {
    const std::vector<RunDetails> details = series.details();
    curves.emplace_back();
    for (std::size_t i = 0; i < runs; ++i)
      curves.back().push_back(study.curve(details[i], series.budget));
  }
  auto result = function.results.begin();
  for (const Scores& scores : scores_of(curves)) (result++)->second.scores = scores;
}

FunctionResults describe(const ProblemKey& problem, const Field& field, const Study& study,
                         const ComparisonOptions& options) {
  FunctionResults function;
  function.problem = problem;
  if (options.category) function.category = options.category(problem);
  std::vector<Sample> samples;
  for (const auto& [name, series] : field) {
    const Sample& errors = samples.emplace_back(series.sample());
    function.results[name] = {moments_of(errors), median_of(errors), quantile_of(errors, 0),
                              quantile_of(errors, 1)};
  }
  function.kruskal_wallis = kruskal_wallis(samples);
  if (options.scores) add_scores(function, field, study);
  return function;
}

Mark mark_of(const Test& test, bool is_better) {
  if (!test.significant()) return Mark::tie;
  return is_better ? Mark::win : Mark::loss;
}

/// Runs are paired by their numbers, which share their seeds.
void test_against(Performance& result, const Series& series, const Series& baseline, bool paired) {
  Sample ours;
  Sample theirs;
  for (const auto& [run, error] : series.errors) {
    if (!baseline.errors.contains(run)) continue;
    ours.push_back(error);
    theirs.push_back(baseline.errors.at(run));
  }
  const SignedRanks pairs = signed_rank(ours, theirs);
  result.signed_rank = pairs.test;
  result.rank_sum = rank_sum(series.sample(), baseline.sample());
  result.effect = chance_of_less(series.sample(), baseline.sample());
  if (paired && ours.size() >= 2) result.mark = mark_of(pairs.test, pairs.less > pairs.greater);
  if (!paired && result.rank_sum.p) result.mark = mark_of(result.rank_sum, result.effect > 0.5);
}

void test_against(std::vector<FunctionResults>& functions, const std::string& baseline,
                  const Study& study, bool paired) {
  for (FunctionResults& function : functions) {
    const Field& field = study.problems().at(function.problem);
    if (!field.contains(baseline)) continue;
    for (auto& [name, result] : function.results) {
      if (name != baseline) test_against(result, field.at(name), field.at(baseline), paired);
    }
  }
}

std::string title_of(const ProblemKey& problem) {
  if (problem.own) return fmt::format("{}, D = {}", problem.suite, problem.dimension);
  return fmt::format(
      "{} ({}), D = {}", problem.suite,
      problem.instance ? "generated instance " + problem.instance_name() : "official",
      problem.dimension);
}

std::vector<Panel> panels_of(const std::vector<FunctionResults>& functions, const Study& study) {
  std::vector<Panel> panels;
  for (const FunctionResults& function : functions) {
    const std::string title = title_of(function.problem);
    if (panels.empty() || panels.back().title != title) panels.emplace_back().title = title;
    panels.back().functions.push_back(function);
  }
  for (Panel& panel : panels) {
    for (const std::string& name : study.algorithms()) {
      const auto has_run = [&](const FunctionResults& function) {
        return function.results.contains(name);
      };
      if (std::any_of(panel.functions.begin(), panel.functions.end(), has_run))
        panel.algorithms.push_back(name);
    }
  }
  return panels;
}

void warn_about(const Panel& panel, const Study& study, std::vector<std::string>& warnings) {
  if (panel.ranking.functions < panel.functions.size()) {
    warnings.push_back(fmt::format(
        "{}: the ranking leaves out {} of {} functions, which some algorithm has not run.",
        panel.title, panel.functions.size() - panel.ranking.functions, panel.functions.size()));
  }
  // A run of a CSV file that reached zero may have stopped early, so it tells nothing of the
  // budget.
  std::map<std::string, std::size_t> budgets;
  for (const FunctionResults& function : panel.functions) {
    for (const auto& [name, series] : study.problems().at(function.problem)) {
      if (series.store || (series.budget > 0 && function.results.at(name).worst > 0)) {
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

std::string algorithm_named(const std::string& wanted, const Study& study) {
  for (const std::string& name : study.algorithms()) {
    if (same_name(name, wanted)) return name;
  }
  throw BadInput(unknown_name("algorithm", wanted, study.algorithms()));
}

}  // namespace

Comparison compare(const Study& study, const ComparisonOptions& options) {
  std::vector<FunctionResults> functions;
  for (const auto& [problem, field] : study.problems())
    functions.push_back(describe(problem, field, study, options));
  const std::string baseline = options.baseline ? algorithm_named(*options.baseline, study)
                                                : leader_of(functions, study.algorithms());
  test_against(functions, baseline, study, options.paired);

  Comparison comparison;
  comparison.paired = options.paired;
  comparison.zero = study.zero();
  comparison.warnings = study.warnings();
  comparison.overall = rank(study, functions, study.algorithms(), baseline);
  comparison.panels = panels_of(functions, study);
  for (Panel& panel : comparison.panels) {
    std::string control = baseline;
    if (std::find(panel.algorithms.begin(), panel.algorithms.end(), baseline) ==
        panel.algorithms.end()) {
      control = leader_of(panel.functions, panel.algorithms);
      test_against(panel.functions, control, study, options.paired);
    }
    panel.ranking = rank(study, panel.functions, panel.algorithms, control);
    warn_about(panel, study, comparison.warnings);
  }
  return comparison;
}

}  // namespace deft
