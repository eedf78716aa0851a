#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analysis/samples.hpp"
#include "cli/execution.hpp"
#include "cli/table.hpp"
#include "experiment/runner.hpp"

namespace deft::cli {
namespace {

/// One table: the functions of one suite, instance and dimension.
void print_errors(const Experiment& experiment, const Samples& samples) {
  const std::vector<std::string> names = experiment.algorithm_names();
  std::vector<Row> rows{{"function"}};
  rows[0].insert(rows[0].end(), names.begin(), names.end());
  std::vector<double> rank_sums(names.size());
  for (const auto& [problem, by_algorithm] : samples) {
    Sample means;
    for (const std::string& name : names) means.push_back(moments_of(by_algorithm.at(name)).mean);
    const double least = *std::min_element(means.begin(), means.end());
    const std::vector<double> ranks = ranks_of(means);
    Row& row = rows.emplace_back(Row{fmt::format("F{}", problem.function)});
    for (std::size_t i = 0; i < names.size(); ++i) {
      row.push_back(short_number(means[i]) + (means[i] == least && names.size() > 1 ? "*" : ""));
      rank_sums[i] += ranks[i];
    }
  }
  if (names.size() > 1) {
    Row& row = rows.emplace_back(Row{"mean rank"});
    for (const double sum : rank_sums) {
      row.push_back(fmt::format("{:.2f}", sum / static_cast<double>(samples.size())));
    }
  }
  const ProblemKey& first = samples.begin()->first;
  fmt::print("\n{} ({}), D = {}: mean error of {} runs of {} evaluations\n\n", first.suite,
             first.instance ? "generated instance " + first.instance_name() : "official",
             first.dimension, experiment.runs, experiment.setups.at(first.dimension).budget);
  print_wide_table(rows);
}

void print_errors(const Experiment& experiment, std::vector<RunSummary> runs) {
  for (RunSummary& run : runs) {
    if (experiment.target && run.error <= *experiment.target) run.error = 0;
  }
  std::map<ProblemKey, Samples> tables;
  for (auto& [problem, by_algorithm] : errors_of(runs)) {
    tables[{problem.suite, problem.instance, problem.dimension}][problem] = std::move(by_algorithm);
  }
  for (const auto& table : tables) print_errors(experiment, table.second);
  if (experiment.algorithm_names().size() > 1) fmt::print("\n* the least mean in its row\n");
  if (experiment.target) fmt::print("An error of {} or less counts as 0.\n", *experiment.target);
}

std::string percent(std::size_t part, std::size_t whole) {
  if (whole == 0) return "-";
  return fmt::format("{:.1f} %", 100 * static_cast<double>(part) / static_cast<double>(whole));
}

/// For each child of a composition, its work in all runs together.
void print_contributions(const Experiment& experiment, const Store& store,
                         const std::vector<RunSummary>& runs) {
  std::vector<Row> rows{
      {"algorithm", "child", "of evaluations", "success rate", "new bests a run"}};
  for (const Algorithm& algorithm : experiment.setups.begin()->second.algorithms) {
    if (algorithm.children.empty()) continue;
    std::vector<Contribution> totals(algorithm.children.size());
    std::size_t evaluations = 0;
    for (const RunSummary& run : runs) {
      if (run.key.algorithm != algorithm.name) continue;
      evaluations += run.evaluations;
      const auto children = store.details(run.key).children;
      for (std::size_t i = 0; i < totals.size(); ++i) {
        const Contribution& last = children.at(i).samples.back().total;
        totals[i].evaluations += last.evaluations;
        totals[i].successes += last.successes;
        totals[i].improvements += last.improvements;
      }
    }
    const auto count = static_cast<double>(experiment.problems.size() * experiment.runs);
    for (std::size_t i = 0; i < totals.size(); ++i) {
      rows.push_back({i == 0 ? algorithm.name : "", algorithm.children[i],
                      percent(totals[i].evaluations, evaluations),
                      percent(totals[i].successes, totals[i].evaluations),
                      fmt::format("{:.1f}", static_cast<double>(totals[i].improvements) / count)});
    }
  }
  if (rows.size() == 1) return;
  fmt::print("\n");
  print_table(rows);
}

}  // namespace

void run(Host& host, const std::string& file, const RunOptions& options) {
  const Experiment experiment = read_with_overrides(host, file, options);
  const Store store = execute(host, experiment, options);
  const std::vector<RunSummary> runs = runs_of(experiment, store);
  print_errors(experiment, runs);
  print_contributions(experiment, store, runs);
}

}  // namespace deft::cli
