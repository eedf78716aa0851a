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
  std::string html = to_html(ranking_table(ranking, scope, ""));
  if (!has_critical_difference_plot(ranking)) return html;
  return html +
         gallery(critical_difference_plot(ranking, scope),
                 "A bar joins algorithms that Nemenyi's test cannot tell apart at 5 %. It corrects "
                 "for all pairs, so it is more cautious than Holm's tests against one algorithm.");
}

std::string plot_sections(const Study& study, const Panel& panel, bool open) {
  const PanelPlots plots(study, panel, false);
  std::string html;
  if (plots.drawn() < panel.algorithms.size()) {
    html += paragraph(
        "warning", fmt::format("The plots over time and the box plots show the best {} algorithms.",
                               plots.drawn()));
  }
  for (const Gallery& kind : plots.galleries()) {
    std::string svgs;
    for (const Plot& plot : kind.plots) svgs += plot.svg;
    const std::string legend =
        kind.shares_legend ? "<div class=legend>" + plots.legend() + "</div>" : "";
    html += folded(kind.heading, legend + gallery(svgs, kind.caption), open && !kind.is_detail);
  }
  return html;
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
  for (const Table& table : rate_tables(panel))
    html += folded(subject(table), to_html(table), panel.constrained);
  for (const Table& table : detail_tables(comparison, panel))
    html += folded(subject(table), to_html(table));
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
  const StoredSettings settings = source.store->settings();
  for (const Build& build : settings.builds) {
    if (build.is_plugin) continue;
    html += paragraph(
        "caption",
        fmt::format("The problem {} runs {}; a relative path to it starts at the file's folder.",
                    build.name, build.file));
  }
  for (const std::string& file : experiment_files(settings))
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
