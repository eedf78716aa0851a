#include "study/report/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "study/report/escape.hpp"
#include "study/report/html.hpp"
#include "study/report/plots.hpp"
#include "study/report/rerun.hpp"
#include "study/report/tables.hpp"

namespace deft {
namespace {

using escape::xml;

std::string ranking_section(const Ranking& ranking, const std::string& scope) {
  if (ranking.standings.size() < 2) return "";
  std::string html = to_html(ranking_table(ranking, scope));
  if (!ranking.friedman.p) return html;
  return html +
         gallery(critical_difference_plot(ranking, scope),
                 "A bar joins algorithms that Nemenyi's test cannot tell apart at 5 %. It corrects "
                 "for all pairs, so it is more cautious than Holm's tests against one algorithm.");
}

std::string plot_sections(const Study& study, const Panel& panel, bool open) {
  const PanelPlots plots(study, panel, false);
  std::string convergence;
  std::string boxes;
  for (const FunctionResults& function : panel.functions) {
    convergence += plots.convergence(function);
    boxes += plots.boxes(function);
  }
  std::string shares;
  for (const std::string& hybrid : plots.hybrids()) {
    shares += fmt::format("<div>{}{}</div>\n", plots.evaluation_shares(hybrid),
                          plots.improvement_shares(hybrid));
  }
  std::string html;
  if (panel.ranking.functions > 0) {
    html += folded("Targets reached",
                   gallery(plots.targets_reached(),
                           "The share of 51 target errors, from 100 down to 1e-8, "
                           "that a run has reached; the mean over runs and functions."),
                   open);
  }
  html += folded("Convergence",
                 "<div class=legend>" + plots.legend() + "</div>" +
                     gallery(convergence,
                             "The median of the runs, in the band between their quartiles. Zero "
                             "has a place of its own, below the dotted line."),
                 open);
  html += folded("Box plots", gallery(boxes,
                                      "Quartiles and median; whiskers reach 1.5 interquartile "
                                      "ranges, and dots are runs beyond them."));
  if (shares.empty()) return html;
  return html + folded("Which child does the work",
                       gallery(shares,
                               "Each child's share in each period, over all functions and runs. A "
                               "period with none is blank."),
                       open);
}

std::string panel_section(const Study& study, const Comparison& comparison, const Panel& panel) {
  const bool alone = comparison.panels.size() == 1;
  const auto subject = [&](const Table& table) {
    std::string text = table.title.substr(panel.title.size() + 2);
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
  };
  std::string html;
  if (!alone)
    html +=
        paragraph("verdict", panel.ranking.verdict) + ranking_section(panel.ranking, panel.title);
  const Table errors = error_table(comparison, panel);
  html += folded(subject(errors), to_html(errors), true);
  for (const Table& table : detail_tables(panel)) html += folded(subject(table), to_html(table));
  return html + plot_sections(study, panel, alone);
}

std::string rerun_section(const Source& source) {
  std::set<std::string> makers;
  for (const RunSummary& run : source.runs)
    makers.insert(fmt::format("deft {} ({})", run.version, run.vector_target));
  std::string html = fmt::format(
      "<h2 id=again>Running it again</h2>\n<p>These results were made by {}. To get the same "
      "numbers with that release, "
      "save each block below as a file and pass it to <code>deft run FILE --out DIR</code>.</p>\n",
      xml(fmt::format("{}", fmt::join(makers, " and "))));
  for (const std::string& file : experiment_files(source.store->settings()))
    html += fmt::format("<pre>{}</pre>\n", xml(file));
  return html;
}

std::string counted(std::size_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

std::string report_page(const Source& source, const Study& study, const Comparison& comparison) {
  const auto& panels = comparison.panels;
  const std::string scope = panels.size() == 1 ? panels.front().title : "All problems";
  const std::string title =
      fmt::format("{} on {}", counted(study.algorithms().size(), "algorithm"),
                  panels.size() == 1 ? scope : counted(study.problems().size(), "problem"));
  std::string html = page_start(title);
  html += paragraph("verdict", comparison.overall.verdict);
  for (const std::string& warning : comparison.warnings) html += paragraph("warning", warning);
  html += "</header>\n" + ranking_section(comparison.overall, scope) + "<nav>";
  for (std::size_t i = 0; i < panels.size(); ++i)
    html += fmt::format("<a href=#group-{}>{}</a> ", i + 1, xml(panels[i].title));
  html += "<a href=#again>Running it again</a></nav>\n";
  for (std::size_t i = 0; i < panels.size(); ++i) {
    html += fmt::format("<h2 id=group-{}>{}</h2>\n{}", i + 1, xml(panels[i].title),
                        panel_section(study, comparison, panels[i]));
  }
  return html + rerun_section(source) + "</html>\n";
}

}  // namespace deft
