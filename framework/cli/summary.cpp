#include "cli/summary.hpp"

#include <fmt/format.h>

#include "cli/analysing.hpp"
#include "study/experiment/runner.hpp"
#include "study/report/tables.hpp"

namespace deft::cli {
namespace {

std::string percent(std::size_t part, std::size_t whole) {
  if (whole == 0) return "-";
  return fmt::format("{:.1f} %", 100 * static_cast<double>(part) / static_cast<double>(whole));
}

/// For each child of a composition, its work in all runs together.
std::string contributions_of(const Experiment& experiment, const Store& store,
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
  return rows.size() == 1 ? "" : '\n' + aligned(rows);
}

}  // namespace

std::string summary_of(const Host& host, const Experiment& experiment, Store results,
                       const std::string& folder) {
  const auto store = std::make_shared<const Store>(std::move(results));
  const std::vector<Source> sources{{folder, runs_of(experiment, *store), store}};
  const Comparison comparison = comparison_of(host, study_of(sources, {}), {}, false);
  std::string text;
  for (const Panel& panel : comparison.panels)
    text += to_text(error_table(comparison, panel, false));
  text += contributions_of(experiment, *store, sources.front().runs);
  if (comparison.overall.standings.size() > 1) text += '\n' + comparison.overall.verdict + '\n';
  return text;
}

}  // namespace deft::cli
