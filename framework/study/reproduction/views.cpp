#include "study/reproduction/views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "host/support/text.hpp"
#include "study/analysis/real.hpp"
#include "study/report/escape.hpp"
#include "study/report/html.hpp"
#include "study/report/page.hpp"
#include "study/report/tables.hpp"
#include "study/reproduction/agreement.hpp"
#include "study/reproduction/claims.hpp"

namespace deft {
namespace {

/// A view of pooled groups has a table or a gallery for each of them.
template <class Show>
std::string for_each_panel(const Evidence& evidence, const Show& show) {
  std::string html;
  for (const Panel& panel : evidence.comparison.panels) {
    if (evidence.comparison.panels.size() > 1) html += paragraph("caption", panel.title + ':');
    html += show(panel);
  }
  return html;
}

std::string meaning_of_cells(const Scope& scope) {
  return fmt::format("A cell has the mean of each run's {}{}, with the deviation in brackets. ",
                     scope.measure->meaning, scope.child.empty() ? "" : ' ' + scope.child);
}

/// Puts the paper's column after ours, and returns whether the paper has one.
bool add_published(Table& table, const Panel& panel, std::size_t column, const StudyFile& file) {
  const std::string& algorithm = panel.algorithms[column - 1];
  Row cells(table.rows.size(), "");
  cells.front() = "paper";
  std::array<std::size_t, 3> counts{};  // in the order of Verdict
  for (std::size_t i = 0; i < panel.functions.size(); ++i) {
    const Reported* paper = file.printed(algorithm, panel.functions[i].problem);
    if (paper == nullptr) continue;
    const auto verdict =
        static_cast<std::size_t>(judge(panel.functions[i].results.at(algorithm).moments, *paper));
    ++counts.at(verdict);
    cells[i + 1] = short_number(paper->moments.mean) + std::array{" ▼", "", " ▲"}.at(verdict);
    if (!std::isnan(paper->moments.deviation))
      cells[i + 1].aside = short_number(paper->moments.deviation);
  }
  const auto [better, matching, worse] = counts;
  if (better + matching + worse == 0) return false;
  cells.back() = fmt::format("{}/{}/{}", better, matching, worse);
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    cells[r].is_quoted = true;
    table.rows[r].insert(table.rows[r].begin() + static_cast<std::ptrdiff_t>(column) + 1, cells[r]);
  }
  return true;
}

std::string table_view(const View& view, const Evidence& evidence, const StudyFile& file) {
  return for_each_panel(evidence, [&](const Panel& panel) {
    Table table = error_table(evidence.comparison, panel, true, view.scope.is_of_errors());
    table.caption = meaning_of_cells(view.scope) + table.caption;
    if (!view.scope.is_of_errors()) return to_html(table);
    Table beside = table;
    beside.rows.emplace_back(table.rows.front().size(), "").front() = "▼/matches/▲";
    ++beside.totals;
    bool has_published = false;
    for (std::size_t column = panel.algorithms.size(); column > 0; --column)
      has_published = add_published(beside, panel, column, file) || has_published;
    beside.caption +=
        " Each column 'paper' is what the paper printed for the algorithm to its left. ▲ means "
        "that our mean is higher, and ▼ that it is lower, by more than three standard errors plus "
        "1 %.";
    return to_html(has_published ? beside : table);
  });
}

void add_printed_columns(Table& table, const View& view) {
  for (const auto& [heading, figures] : view.printed) {
    for (Row& row : table.rows) {
      const auto found = figures.find(lowercase(row.front().text));
      Cell cell = found != figures.end() ? found->second : "";
      if (&row == &table.rows.front()) cell = "paper: " + heading;
      cell.is_quoted = true;
      row.push_back(std::move(cell));
    }
  }
}

std::string ranking_view(const View& view, const Evidence& evidence, const StudyFile& /*file*/) {
  Table table = ranking_table(evidence.comparison.overall, evidence.title, "", false);
  if (!view.scope.is_of_errors())
    table.caption +=
        fmt::format(" Here the error stands for a run's {}.", view.scope.measure->meaning);
  add_printed_columns(table, view);
  return to_html(table);
}

std::string kruskal_wallis_view(const View& view, const Evidence& evidence,
                                const StudyFile& /*file*/) {
  const std::vector<std::string>& algorithms = view.scope.algorithms;
  std::vector<Sample> rows;
  std::vector<Sample> columns(algorithms.size());
  for (const FunctionResults* function : evidence.functions()) {
    Sample& row = rows.emplace_back();
    for (std::size_t j = 0; j < algorithms.size(); ++j)
      columns[j].push_back(row.emplace_back(function->results.at(algorithms[j]).tied_mean));
  }
  const std::vector<double> ranks = pooled_ranks(rows);
  std::multimap<double, std::string> order;
  for (std::size_t j = 0; j < algorithms.size(); ++j) order.emplace(ranks[j], algorithms[j]);
  Table table{{{"algorithm", "mean rank"}}};
  for (const auto& [rank, name] : order) table.rows.push_back({name, fmt::format("{:.1f}", rank)});
  table.caption = "The means of all algorithms on all functions are ranked together.";
  if (const auto p = kruskal_wallis(columns).p)
    table.caption += fmt::format(" Kruskal and Wallis's test has p = {:.2g}.", *p);
  add_printed_columns(table, view);
  return to_html(table);
}

std::string totals_view(const View& view, const Evidence& evidence, const StudyFile& /*file*/) {
  return for_each_panel(evidence, [&](const Panel& panel) {
    const Table errors = error_table(evidence.comparison, panel, true, view.scope.is_of_errors());
    Table table{std::vector<Row>(panel.algorithms.size() + 1)};
    for (std::size_t r = 0; r < errors.rows.size(); ++r) {
      if (r > 0 && r <= panel.functions.size()) continue;
      for (std::size_t c = 0; c < table.rows.size(); ++c)
        table.rows[c].push_back(errors.rows[r][c]);
    }
    table.rows[0][0] = "algorithm";
    table.caption = fmt::format(
        "The functions on which the row's algorithm is significantly lower than {}, no different "
        "and higher: of all, and of each class.",
        panel.ranking.baseline);
    add_printed_columns(table, view);
    return to_html(table);
  });
}

std::string budgets_view(const View& view, const Evidence& evidence, const StudyFile& file) {
  std::map<std::size_t, Row> rows;
  Table table{{{"evaluations"}}};
  for (const std::string& algorithm : view.scope.algorithms) {
    const std::size_t column = table.rows.front().size();
    table.rows.front().emplace_back(algorithm);
    const std::vector<Agreement> stages = agreement_by_budget(evidence, file, algorithm);
    for (const Agreement& stage : stages) {
      Row& row =
          rows.try_emplace(stage.evaluations, view.scope.algorithms.size() + 1, "").first->second;
      row.front() = std::to_string(stage.evaluations);
      row[column] =
          fmt::format("{}/{}/{}", stage.better.size(), stage.matching.size(), stage.worse.size());
      row[column].bold = stage.matching.size() == closest_of(stages).matching.size();
    }
  }
  for (const auto& entry : rows) table.rows.push_back(entry.second);
  table.caption =
      "The functions on which our mean error after so many evaluations is lower than the paper's, "
      "matches it, and is higher. The most matches stand out. These are stages of one long run, so "
      "an algorithm that plans by its budget would do otherwise in a shorter one.";
  return to_html(table);
}

std::string profile_view(const View& view, const Evidence& evidence, const StudyFile& /*file*/) {
  return for_each_panel(evidence, [&](const Panel& panel) {
    std::vector<std::string> labels;
    for (const FunctionResults& function : panel.functions)
      labels.push_back(std::to_string(function.problem.function));
    NamedLines lines;
    Sample values;
    for (const std::string& name : panel.algorithms) {
      auto& spots = lines.emplace_back(name, std::vector<Spot>()).second;
      for (const FunctionResults& function : panel.functions)
        spots.push_back(
            {real(spots.size()), values.emplace_back(function.results.at(name).moments.mean)});
    }
    Chart chart({panel.title, "function", view.scope.measure->name},
                Axis::categories(labels, labels.size() / 40 + 1), Axis::fitting(values, 100),
                {720, large_plot.y});
    std::vector<std::pair<std::string, Pen>> legend;
    for (auto& [name, spots] : lines) {
      Pen pen = pen_for(legend.size());
      pen.marker = 0;  // markers would lie between the functions
      for (Spot& spot : spots) chart.svg().dot(spot = chart.at(spot.x, spot.y), pen.colour);
      chart.svg().line(spots, legend.emplace_back(name, pen).second);
    }
    chart.svg().legend(legend);
    return gallery(chart.svg().str(),
                   fmt::format("The mean of each run's {}.", view.scope.measure->meaning));
  });
}

/// The view is the gallery of the same name in an experiment's report.
std::string gallery_view(const View& view, const Evidence& evidence, const StudyFile& /*file*/) {
  return for_each_panel(evidence, [&](const Panel& panel) {
    const PanelPlots plots(evidence.study.value(), panel, false);
    for (const Gallery& kind : plots.galleries()) {
      if (kind.kind == view.kind) return "<div>" + to_html(kind, plots) + "</div>\n";
    }
    return paragraph("caption", fmt::format("These runs have nothing to show as '{}'.", view.kind));
  });
}

constexpr std::array<ViewKind, 22> all_views{{
    {"table", "Means", table_view, true},
    {"ranking", "Ranking", ranking_view, true, true},
    {"kruskal-wallis", "Ranks of all results together", kruskal_wallis_view, true, true},
    {"totals", "Wins, ties and losses", totals_view, true, true},
    {"budgets", "Matches by budget", budgets_view},
    {"profile", "Means by function", profile_view, true},
    {"targets", "Targets reached", gallery_view},
    {"targets-by-class", "Targets reached by class", gallery_view},
    {"convergence", "Convergence", gallery_view},
    {"mean-convergence", "Mean convergence", gallery_view},
    {"running-times", "Running times", gallery_view},
    {"boxes", "Box plots", gallery_view},
    {"dynamics", "Dynamics", gallery_view},
    {"sensitivity", "Sensitivity", gallery_view},
    {"children", "The work of each child", gallery_view},
    {"controls", "F and CR", gallery_view, false, false, ControlsRow::kind},
    {"successful-controls", "Successful F and CR", gallery_view, false, false, ControlsRow::kind},
    {"ranks", "New best points by rank", gallery_view, false, false, RanksRow::kind},
    {"controls-by-rank", "F and CR by rank", gallery_view, false, false, ControlsByRankRow::kind},
    {"turns", "The turns of each child", gallery_view, false, false, IndividualsRow::kind},
    {"individuals", "Single individuals", gallery_view, false, false, IndividualsRow::kind},
    {"path", "One path", gallery_view, false, false, PathRow::kind},
}};

}  // namespace

std::span<const ViewKind> view_kinds() { return all_views; }

std::string to_html(const View& view, const StudyResults& results) {
  const ViewKind& kind = *std::ranges::find(all_views, view.kind, &ViewKind::name);
  std::string html;
  for (const Evidence& evidence : results.evidence_for(view.scope)) {
    if (!evidence.study) {
      html += paragraph("caption",
                        fmt::format("{}: the folder holds no runs for this.", evidence.title));
      continue;
    }
    html += fmt::format("<h3>{} on {}; {}</h3>\n", kind.heading, escape::xml(evidence.title),
                        run_counts(evidence.least_runs, evidence.most_runs));
    if (!evidence.shortfall.empty()) html += paragraph("warning", evidence.shortfall);
    html += kind.html(view, evidence, results.file());
  }
  return html;
}

}  // namespace deft
