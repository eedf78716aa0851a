#include "study/report/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "study/report/table_parts.hpp"

namespace deft {
namespace {

/// Collects the reasons for the tests that gave no p-value.
class Notes {
 public:
  std::string p_value(const Test& test) {
    if (test.p)
      return *test.p < 0.001 ? fmt::format("{:.1e}", *test.p) : fmt::format("{:.3f}", *test.p);
    if (test.method.empty()) return "";
    reasons_.insert(test.method);
    return "n/a";
  }

  std::string text() const {
    return reasons_.empty() ? "" : fmt::format(" n/a: {}.", fmt::join(reasons_, "; "));
  }

 private:
  std::set<std::string> reasons_;
};

std::string spelled(const Record& record) {
  if (record.wins + record.ties + record.losses == 0) return "";
  return fmt::format("{}/{}/{}", record.wins, record.ties, record.losses);
}

void add_totals(Table& table, const Panel& panel) {
  add_total(table, panel, "+/=/-", [&](const std::string& name) {
    return name == panel.ranking.baseline ? "baseline" : spelled(record_of(panel.functions, name));
  });
  std::set<std::string> seen{""};
  for (const FunctionResults& function : panel.functions) {
    if (!seen.insert(function.category).second) continue;
    add_total(table, panel, function.category, [&](const std::string& name) {
      return spelled(record_of(panel.functions, name, function.category));
    });
  }
  std::map<std::string, std::string> ranks;
  for (const Standing& standing : panel.ranking.standings)
    ranks[standing.algorithm] = fmt::format("{:.2f}", standing.mean_rank);
  add_total(table, panel, "mean rank", [&](const std::string& name) { return ranks[name]; });
}

std::string run_counts_in(const Panel& panel) {
  std::set<std::size_t> counts;
  for (const FunctionResults& function : panel.functions) {
    for (const auto& entry : function.results) counts.insert(entry.second.moments.count);
  }
  return run_counts(*counts.begin(), *counts.rbegin());
}

template <class Predicate>
bool any_result(const Panel& panel, const Predicate& holds) {
  return std::any_of(panel.functions.begin(), panel.functions.end(), [&](const auto& function) {
    return std::any_of(function.results.begin(), function.results.end(),
                       [&](const auto& entry) { return holds(entry.second); });
  });
}

bool has_welch_test(const Panel& panel) {
  return any_result(panel, [](const Performance& result) { return result.welch.has_value(); });
}

std::string caption_on_marks(const Comparison& comparison, const Panel& panel, bool is_of_errors) {
  std::string caption = fmt::format(
      "The least mean of a row stands out. +, = and - mean significantly {} than {}, no "
      "different and {} ({} test{}, 5 %). ",
      is_of_errors ? "better" : "lower", panel.ranking.baseline, is_of_errors ? "worse" : "higher",
      comparison.paired ? "signed-rank" : "rank-sum",
      has_welch_test(panel) ? ", or Welch's t-test where only a mean and a deviation are known"
                            : "");
  if (any_result(panel, [](const Performance& result) { return result.has_too_few_runs; }))
    caption += too_few_runs(comparison.paired) + ' ';
  if (is_of_errors && comparison.tolerance > 0)
    caption += "Errors that agree to 12 digits are tied. ";
  return caption;
}

Table test_table(const Panel& panel) {
  Notes notes;
  const auto describe = [&](const Performance& result) -> Cell {
    Cell cell = notes.p_value(result.welch.value_or(result.rank_sum));
    if (result.welch) cell.aside = "Welch";
    if (result.effect)
      cell.aside = fmt::format("{}; {:.2f}", notes.p_value(result.signed_rank), *result.effect);
    return cell;
  };
  Table table = by_function(panel, "tests", "tests against " + panel.ranking.baseline, {describe});
  table.rows[0].emplace_back("Kruskal-Wallis p");
  for (std::size_t i = 0; i < panel.functions.size(); ++i) {
    table.rows[i + 1].emplace_back(notes.p_value(panel.functions[i].kruskal_wallis));
  }
  const auto& names = panel.algorithms;
  const auto baseline =
      std::find(names.begin(), names.end(), panel.ranking.baseline) - names.begin();
  for (Row& row : table.rows) row.erase(row.begin() + 1 + baseline);
  table.caption =
      "Each cell has the p-value of the rank-sum test; in brackets follow that of the signed-rank "
      "test and the "
      "Vargha-Delaney effect size, which is the chance that a run beats one of the baseline. "
      "Kruskal-Wallis compares all algorithms.";
  if (has_welch_test(panel))
    table.caption += " Where the runs are not known, it is Welch's t-test.";
  table.caption += notes.text();
  return table;
}

}  // namespace

std::string run_counts(std::size_t least, std::size_t most) {
  const std::string from = least < most ? fmt::format("{} to ", least) : "";
  return fmt::format("{}{} run{}", from, most, most == 1 ? "" : "s");
}

Table ranking_table(const Ranking& ranking, const std::string& scope, const std::string& label,
                    bool with_scores) {
  Table table{.rows = {{"algorithm", "mean rank", "Holm p", "+/=/-", "R+", "R-", "Wilcoxon p"}},
              .title = scope + ": ranking",
              .label = label + "-ranking"};
  const bool scored = !ranking.standings.empty() && ranking.standings.front().scores;
  if (scored) table.rows[0].insert(table.rows[0].end(), {"U-score", "2026 score"});
  const bool has_suite_score = with_scores && !ranking.scored_suite.empty();
  if (has_suite_score) table.rows[0].emplace_back(ranking.scored_suite + " score");
  Notes notes;
  for (const Standing& standing : ranking.standings) {
    const SignedRanks& wilcoxon = standing.wilcoxon;
    Row row{standing.algorithm,
            fmt::format("{:.2f}", standing.mean_rank),
            notes.p_value(standing.holm),
            spelled(standing.record),
            fmt::format("{}", wilcoxon.less),
            fmt::format("{}", wilcoxon.greater),
            notes.p_value(wilcoxon.test)};
    row[1].bold = standing.mean_rank == ranking.standings.front().mean_rank;
    if (standing.algorithm == ranking.baseline) row = {row[0], row[1], "baseline", "", "", "", ""};
    if (standing.scores) {
      row.insert(row.end(), {fmt::format("{}", standing.scores->u_score),
                             fmt::format("{}", standing.scores->speed_accuracy)});
    }
    if (has_suite_score && standing.suite_score)
      row.emplace_back(fmt::format("{:.7g}", std::round(100 * *standing.suite_score) / 100));
    table.rows.push_back(std::move(row));
  }
  const std::string friedman = notes.p_value(ranking.friedman);
  const char* on_scores = scored || has_suite_score
                              ? " A higher score is better."
                              : " The competition scores need traces of all runs, on one budget, "
                                "and at most 5000 runs of a function.";
  table.caption = fmt::format(
      "Ranks are by mean error (Friedman p: {}). The tests are against {}: Holm's on the mean "
      "ranks, "
      "+/=/- on each function, and Wilcoxon's on the mean errors, where R+ counts for the row's "
      "algorithm.{}{}",
      friedman, ranking.baseline, with_scores ? on_scores : "", notes.text());
  return table;
}

Table error_table(const Comparison& comparison, const Panel& panel, bool with_deviations,
                  bool is_of_errors) {
  const auto written = [&](double value) {
    return is_of_errors ? short_number(value) : three_digits(value);
  };
  const auto describe = [&](const Performance& result) {
    Cell cell = written(result.moments.mean);
    if (with_deviations && result.moments.count > 1 && !std::isnan(result.moments.deviation))
      cell.aside = written(result.moments.deviation);
    cell.mark = result.mark;
    return cell;
  };
  Table table = by_function(panel, "mean",
                            fmt::format("mean error{} of {}", with_deviations ? " (deviation)" : "",
                                        run_counts_in(panel)),
                            {describe, [](const Performance& result) { return result.tied_mean; }});
  if (panel.algorithms.size() > 1) {
    add_totals(table, panel);
    table.caption = caption_on_marks(comparison, panel, is_of_errors);
  }
  if (comparison.zero > 0)
    table.caption += fmt::format("An error of {} or less counts as 0.", comparison.zero);
  return table;
}

std::vector<Table> detail_tables(const Comparison& comparison, const Panel& panel) {
  std::vector<Table> tables;
  for (const auto& [what, member] : {std::pair("median", &Performance::median),
                                     {"best", &Performance::best},
                                     {"worst", &Performance::worst}}) {
    const auto value = [field = member](const Performance& result) { return result.*field; };
    const auto describe = [&](const Performance& result) -> Cell {
      const std::optional<double> error = value(result);
      return error ? short_number(*error) : "n/a";
    };
    if (!any_result(panel, [&](const Performance& result) { return value(result).has_value(); }))
      continue;
    tables.push_back(by_function(panel, what, fmt::format("{} error", what),
                                 {describe, value, comparison.tolerance}));
  }
  if (panel.algorithms.size() > 1) tables.push_back(test_table(panel));
  if (!panel.efforts.empty()) tables.push_back(time_table(panel));
  return tables;
}

std::vector<std::vector<Table>> all_tables(const Comparison& comparison) {
  std::vector<std::vector<Table>> groups;
  if (comparison.panels.size() > 1 && comparison.overall.standings.size() > 1) {
    groups.push_back({ranking_table(comparison.overall, "All problems", "all")});
  }
  for (const Panel& panel : comparison.panels) {
    std::vector<Table>& group = groups.emplace_back();
    if (panel.ranking.standings.size() > 1)
      group.push_back(ranking_table(panel.ranking, panel.title, file_name_of(panel)));
    group.push_back(error_table(comparison, panel));
    if (any_result(panel,
                   [](const Performance& result) { return result.attainment.has_value(); })) {
      for (Table& table : rate_tables(panel)) group.push_back(std::move(table));
    }
    for (Table& table : detail_tables(comparison, panel)) group.push_back(std::move(table));
  }
  return groups;
}

}  // namespace deft
