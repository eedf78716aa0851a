#include "cli/summary.hpp"

#include <fmt/format.h>

#include <map>

#include "cli/analysing.hpp"
#include "study/analysis/real.hpp"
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
  struct Totals {
    std::size_t runs = 0;
    std::size_t evaluations = 0;
    std::map<std::string, Contribution> children;
  };
  std::map<std::string, Totals> totals;
  const auto& algorithms = experiment.setups.begin()->second.algorithms;
  for (const Algorithm& algorithm : algorithms) {
    if (!algorithm.children.empty()) totals[algorithm.name] = {};
  }
  for (const RunSummary& run : runs) {
    const auto found = totals.find(run.key.algorithm);
    if (found == totals.end()) continue;
    ++found->second.runs;
    found->second.evaluations += run.evaluations;
    for (const ChildHistory& history : store.details(run.key).children) {
      Contribution& total = found->second.children[history.child];
      const Contribution& last = history.samples.back().total;
      total = {total.evaluations + last.evaluations, total.successes + last.successes,
               total.improvements + last.improvements};
    }
  }
  std::vector<Row> rows{
      {"algorithm", "child", "of evaluations", "success rate", "new bests a run"}};
  for (const Algorithm& algorithm : algorithms) {
    for (const std::string& child : algorithm.children) {
      Totals& all = totals.at(algorithm.name);
      const Contribution& total = all.children[child];
      rows.push_back({&child == algorithm.children.data() ? algorithm.name : "", child,
                      percent(total.evaluations, all.evaluations),
                      percent(total.successes, total.evaluations),
                      fmt::format("{:.1f}", real(total.improvements) / real(all.runs))});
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
