#include "study/report/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace deft {
namespace {

using Describe = std::function<Cell(const Performance&)>;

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

/// A row for each function and a column for each algorithm. The least `value` of a row is bold.
Table by_function(const Panel& panel, const std::string& what, const Describe& describe,
                  const std::function<double(const Performance&)>& value = {}) {
  Table table{.rows = {{"function"}}, .title = fmt::format("{}: {}", panel.title, what)};
  table.rows[0].insert(table.rows[0].end(), panel.algorithms.begin(), panel.algorithms.end());
  for (const FunctionResults& function : panel.functions) {
    Row& row = table.rows.emplace_back(Row{fmt::format("F{}", function.problem.function)});
    const auto& results = function.results;
    for (const std::string& name : panel.algorithms) {
      const auto found = results.find(name);
      Cell& cell = row.emplace_back(found == results.end() ? "not run" : describe(found->second));
      cell.bold = value && found != results.end() && results.size() > 1 &&
                  std::none_of(results.begin(), results.end(), [&](auto& other) {
                    return value(other.second) < value(found->second);
                  });
    }
  }
  return table;
}

void add_total(Table& table, const Panel& panel, const std::string& label,
               const std::function<std::string(const std::string&)>& total) {
  Row& row = table.rows.emplace_back(Row{label});
  for (const std::string& name : panel.algorithms) row.emplace_back(total(name));
  ++table.totals;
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
  add_total(table, panel, "mean rank", [&](const std::string& name) {
    for (const Standing& standing : panel.ranking.standings) {
      if (standing.algorithm == name) return fmt::format("{:.2f}", standing.mean_rank);
    }
    return std::string();
  });
}

/// "51 runs" or "3 to 51 runs"
std::string run_counts(const Panel& panel) {
  std::set<std::size_t> counts;
  for (const FunctionResults& function : panel.functions) {
    for (const auto& entry : function.results) counts.insert(entry.second.moments.count);
  }
  const std::string from = counts.size() > 1 ? fmt::format("{} to ", *counts.begin()) : "";
  return fmt::format("{}{} run{}", from, *counts.rbegin(), *counts.rbegin() == 1 ? "" : "s");
}

/// Algorithms that end in one local optimum can still differ, consistently, in the last bits.
std::string rounding_note(const Panel& panel) {
  std::vector<std::string> names;
  for (const FunctionResults& function : panel.functions) {
    const auto& results = function.results;
    const auto is_doubtful = [&](const auto& entry) {
      const Performance& result = entry.second;
      return (result.mark == Mark::win || result.mark == Mark::loss) && result.median != 0 &&
             std::abs(results.at(panel.ranking.baseline).median / result.median - 1) < 1e-12;
    };
    if (std::any_of(results.begin(), results.end(), is_doubtful))
      names.push_back(fmt::format("F{}", function.problem.function));
  }
  if (names.empty()) return "";
  return fmt::format(
      "On {}, a marked median equals the baseline's to 12 digits, so the mark may rest on "
      "rounding. ",
      fmt::join(names, ", "));
}

Table test_table(const Panel& panel) {
  Notes notes;
  Table table = by_function(
      panel, "tests against " + panel.ranking.baseline, [&](const Performance& result) -> Cell {
        if (!result.effect) return "";
        Cell cell = notes.p_value(result.rank_sum);
        cell.aside = fmt::format("{}; {:.2f}", notes.p_value(result.signed_rank), *result.effect);
        return cell;
      });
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
      "Kruskal-Wallis compares all algorithms." +
      notes.text();
  return table;
}

}  // namespace

Table ranking_table(const Ranking& ranking, const std::string& scope) {
  Table table{.rows = {{"algorithm", "mean rank", "Holm p", "+/=/-", "R+", "R-", "Wilcoxon p"}},
              .title = scope + ": ranking"};
  const bool scored = !ranking.standings.empty() && ranking.standings.front().scores;
  if (scored) table.rows[0].insert(table.rows[0].end(), {"U-score", "2026 score"});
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
    table.rows.push_back(std::move(row));
  }
  const std::string friedman = notes.p_value(ranking.friedman);
  table.caption = fmt::format(
      "Ranks are by mean error (Friedman p: {}). The tests are against {}: Holm's on the mean "
      "ranks, "
      "+/=/- on each function, and Wilcoxon's on the mean errors, where R+ counts for the row's "
      "algorithm. {}{}",
      friedman, ranking.baseline,
      scored ? "A higher score is better."
             : "The competition scores need traces of all runs, on one budget.",
      notes.text());
  return table;
}

Table error_table(const Comparison& comparison, const Panel& panel, bool with_deviations) {
  const auto describe = [&](const Performance& result) {
    Cell cell = short_number(result.moments.mean);
    if (with_deviations && result.moments.count > 1)
      cell.aside = short_number(result.moments.deviation);
    cell.mark = result.mark;
    return cell;
  };
  Table table = by_function(
      panel,
      fmt::format("mean error{} of {}", with_deviations ? " (deviation)" : "", run_counts(panel)),
      describe, [](const Performance& result) { return result.moments.mean; });
  if (panel.algorithms.size() > 1) {
    add_totals(table, panel);
    table.caption = fmt::format(
        "The least mean of a row stands out. +, = and - mean significantly better than {}, no "
        "different and worse ({} test, 5 %, which needs two runs or more). ",
        panel.ranking.baseline, comparison.paired ? "signed-rank" : "rank-sum");
    table.caption += rounding_note(panel);
  }
  if (comparison.zero > 0)
    table.caption += fmt::format("An error of {} or less counts as 0.", comparison.zero);
  return table;
}

std::vector<Table> detail_tables(const Panel& panel) {
  std::vector<Table> tables;
  for (const auto& [what, member] : {std::pair("median error", &Performance::median),
                                     {"best error", &Performance::best},
                                     {"worst error", &Performance::worst}}) {
    const auto value = [field = member](const Performance& result) { return result.*field; };
    tables.push_back(by_function(
        panel, what, [&](const Performance& result) { return short_number(value(result)); },
        value));
  }
  if (panel.algorithms.size() > 1) tables.push_back(test_table(panel));
  return tables;
}

std::vector<std::vector<Table>> all_tables(const Comparison& comparison) {
  std::vector<std::vector<Table>> groups;
  if (comparison.panels.size() > 1 && comparison.overall.standings.size() > 1) {
    groups.push_back({ranking_table(comparison.overall, "All problems")});
  }
  for (const Panel& panel : comparison.panels) {
    std::vector<Table>& group = groups.emplace_back();
    if (panel.ranking.standings.size() > 1)
      group.push_back(ranking_table(panel.ranking, panel.title));
    group.push_back(error_table(comparison, panel));
    for (Table& table : detail_tables(panel)) group.push_back(std::move(table));
  }
  return groups;
}

}  // namespace deft
