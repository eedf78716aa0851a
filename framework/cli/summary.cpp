#include "cli/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/analysing.hpp"
#include "study/analysis/real.hpp"
#include "study/experiment/runner.hpp"
#include "study/report/tables.hpp"

namespace deft::cli {
namespace {

/// Of more algorithms, the summary only names the best.
constexpr std::size_t most_columns = 100;

std::string leaders_of(const Ranking& ranking) {
  constexpr std::size_t shown = 20;
  std::vector<Row> rows{{"algorithm", "mean rank"}};
  for (const Standing& standing :
       std::span(ranking.standings).first(std::min(shown, ranking.standings.size())))
    rows.push_back({standing.algorithm, fmt::format("{:.2f}", standing.mean_rank)});
  return fmt::format(
      "\nThe best {} of {} algorithms; 'deft report' and 'deft export' have all.\n\n{}",
      rows.size() - 1, ranking.standings.size(), aligned(rows));
}

std::string tables_of(const Comparison& comparison, const Panel& panel) {
  std::string text = to_text(error_table(comparison, panel, false));
  if (panel.constrained) {
    for (const Table& table : rate_tables(panel)) text += to_text(table);
  }
  const auto is_timed = [](const Effort& effort) { return effort.timing.has_value(); };
  if (std::any_of(panel.efforts.begin(), panel.efforts.end(), is_timed))
    text += to_text(time_table(panel));
  return text;
}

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
  const Comparison comparison = comparison_of(study_of(host, sources, {}), {}, false);
  std::string text;
  if (experiment.algorithm_names().size() > most_columns) {
    text = leaders_of(comparison.overall);
  } else {
    for (const Panel& panel : comparison.panels) text += tables_of(comparison, panel);
    text += contributions_of(experiment, *store, sources.front().runs);
  }
  if (comparison.overall.standings.size() > 1) text += '\n' + comparison.overall.verdict + '\n';
  return text;
}

}  // namespace deft::cli
