#include "study/report/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>
#include <set>

#include "study/report/escape.hpp"
#include "study/report/html.hpp"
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

std::string plot_sections(const PanelPlots& plots, const Panel& panel, bool open) {
  std::string html;
  if (plots.drawn() < panel.algorithms.size()) {
    html += paragraph(
        "warning", fmt::format("The plots over time and the box plots show the best {} algorithms.",
                               plots.drawn()));
  }
  for (const Gallery& kind : plots.galleries()) {
    if (kind.kind != "targets")  // the ECDF stands beside the verdict
      html += folded(kind.heading, to_html(kind, plots), open && !kind.is_detail);
  }
  return html;
}

/// The ECDF of each panel, for the top of the page. Of many panels it shows the first few.
std::string leading_targets(const std::vector<PanelPlots>& panels) {
  constexpr std::size_t most = 2;
  Gallery all;
  for (const PanelPlots& plots : panels) {
    Gallery own = plots.targets();
    all.caption = own.caption;
    if (all.plots.size() < most) std::ranges::move(own.plots, std::back_inserter(all.plots));
  }
  return to_html(all, panels.front());
}

std::string panel_section(const Comparison& comparison, const Panel& panel,
                          const PanelPlots& plots) {
  const bool alone = comparison.panels.size() == 1;
  const auto subject = [&](const Table& table) {
    std::string text = table.title.substr(panel.title.size() + 2);
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
  };
  std::string html;
  if (!alone) {
    html += side_by_side(
        paragraph("verdict", panel.ranking.verdict) + ranking_section(panel.ranking, panel.title),
        to_html(plots.targets(), plots));
  }
  const Table errors = error_table(comparison, panel);
  html += folded(subject(errors), to_html(errors), true);
  for (const Table& table : rate_tables(panel))
    html += folded(subject(table), to_html(table), panel.constrained);
  for (const Table& table : detail_tables(comparison, panel))
    html += folded(subject(table), to_html(table));
  return html + plot_sections(plots, panel, alone);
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

std::string to_html(const Gallery& kind, const PanelPlots& plots) {
  if (kind.plots.empty()) return "";
  std::string svgs;
  for (const Plot& plot : kind.plots) svgs += plot.svg;
  const std::string legend =
      kind.shares_legend ? "<div class=legend>" + plots.legend() + "</div>" : "";
  return legend + gallery(svgs, kind.caption);
}

std::string report_page(const Source& source, const Study& study, const Comparison& comparison) {
  const auto& panels = comparison.panels;
  const std::string scope = panels.size() == 1 ? panels.front().title : "All problems";
  const std::string title =
      fmt::format("{} on {}", counted(study.algorithms().size(), "algorithm"),
                  panels.size() == 1 ? scope : counted(study.problems().size(), "problem"));
  std::vector<PanelPlots> plots;
  plots.reserve(panels.size());
  for (const Panel& panel : panels) plots.emplace_back(study, panel, false);
  std::string verdict = paragraph("verdict", comparison.overall.verdict);
  for (const std::string& warning : comparison.warnings) verdict += paragraph("warning", warning);
  std::string html = page_start(title);
  html +=
      side_by_side(verdict + ranking_section(comparison.overall, scope), leading_targets(plots));
  html += "</header>\n<nav>";
  for (std::size_t i = 0; i < panels.size(); ++i)
    html += fmt::format("<a href=#group-{}>{}</a> ", i + 1, xml(panels[i].title));
  html += "<a href=#again>Running it again</a></nav>\n";
  for (std::size_t i = 0; i < panels.size(); ++i) {
    html += fmt::format("<h2 id=group-{}>{}</h2>\n{}", i + 1, xml(panels[i].title),
                        panel_section(comparison, panels[i], plots[i]));
  }
  return html + rerun_section(source) + "</html>\n";
}

}  // namespace deft
