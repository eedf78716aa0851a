#include "study/search_report/history_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>

#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "minimize/problem/solution_text.hpp"
#include "study/report/escape.hpp"
#include "study/report/html.hpp"
#include "study/search_report/fit_plots.hpp"
#include "study/search_report/history_plots.hpp"
#include "study/search_report/result_tables.hpp"

namespace deft {
namespace {

constexpr std::size_t most_causes = 10;

std::string svg_of(std::span<const Plot> plots) {
  std::string svg;
  for (const Plot& plot : plots) svg += plot.svg;
  return svg;
}

std::string html_if_any(const Table& table) { return table.rows.size() > 1 ? to_html(table) : ""; }

std::string as_sentence(std::string text) {
  for (const std::string_view start : {"the", "on ", "not"}) {
    if (text.starts_with(start)) text[0] = static_cast<char>(text[0] - 'a' + 'A');
  }
  return text + '.';
}

std::string reason_for_stopping(const std::string& word) {
  static const std::map<std::string, const char*> reasons{
      {"budget", "its budget was spent"},
      {"time", "its time was up"},
      {"target", "it had reached its target"},
      {"stall", "it had stalled"},
      {"failures", "too many evaluations in a row had failed"},
      {"exhausted", "no new point was left"},
      {"callback", "the calling program asked it to"},
      {"interrupt", "it was interrupted"},
      {"converged", "it kept finding the same optimum"}};
  const auto found = reasons.find(word);
  return found != reasons.end() ? found->second : word;
}

std::string verdict_on(const StoredSearch& search) {
  const auto& result = search.result;
  std::string text = fmt::format("The best value is {}{}", search.best.value().evaluation.value,
                                 result.contains("standard_errors") ? " (the sum of squares)" : "");
  if (result.value("samples", 1) > 1) {
    text += fmt::format(" (the mean of the last {} evaluations; standard error {:.3g})",
                        result["samples"].get<std::size_t>(),
                        result.at("standard_error").get<double>());
  }
  const std::size_t evaluations = search.history.line_starts.size();
  if (!search.has_ended()) return fmt::format("{}, after {} evaluations.", text, evaluations);
  text += fmt::format(". The search stopped after {} evaluations, because {}.", evaluations,
                      reason_for_stopping(result["stopped_by"]));
  const std::string agreement = agreement_text(result);
  return agreement.empty() ? text : fmt::format("{} {}.", text, agreement);
}

std::string warnings_on(const StoredSearch& search) {
  std::vector<std::string> warnings;
  if (const double violation = search.best.value().evaluation.violation; violation > 0) {
    warnings.push_back(
        fmt::format("It is infeasible: the constraints are broken by {:.8g}", violation));
  }
  for (const auto& some : {search.result.value("warnings", std::vector<std::string>()),
                           caveats_of(search.variables, search.result)}) {
    warnings.insert(warnings.end(), some.begin(), some.end());
  }
  if (!search.has_ended()) {
    warnings.emplace_back(
        "The folder does not say that the search has ended. Running its command again completes "
        "the search and this report");
  }
  std::string html;
  for (const std::string& warning : warnings) html += paragraph("warning", as_sentence(warning));
  return html;
}

std::string fit_section(const StoredSearch& search) {
  const std::vector<Plot> plots = fit_plots(search);
  const std::string tables =
      html_if_any(goodness_table(search)) + html_if_any(correlation_table(search));
  if (plots.empty() && tables.empty()) return "";
  std::string pairs;
  for (std::size_t k = 0; k < plots.size(); k += 2) {
    pairs += "<div class=stack>\n" +
             svg_of(std::span(plots).subspan(k, std::min<std::size_t>(2, plots.size() - k))) +
             "</div>\n";
  }
  const char* caption =
      "If the model is right, the residuals scatter evenly about 0. Of many rows, an even "
      "selection is drawn.";
  return "<h2>The fit</h2>\n" +
         (plots.empty() ? tables : side_by_side(gallery(pairs, caption), tables));
}

std::string importance_section(const StoredSearch& search, const HistoryPlots& plots) {
  const std::size_t variables = search.space.free_variables();
  if (variables == 0) return "";
  std::string html = "<h2>Which variables matter</h2>\n";
  if (const Importance importance = importance_in(search);
      !importance.shares.empty() && variables > 1) {
    html +=
        gallery(plots.importance(importance).svg,
                fmt::format("This is a rough guide, from regression trees on the ranks of the "
                            "values at {} points that lie apart. It is about the region that was "
                            "searched, and not only the best point. A few per cent can be chance.",
                            importance.points));
  } else if (variables > 1) {
    html +=
        paragraph("caption", "The evaluations are too few or too alike to rank so many variables.");
  }
  const std::vector<Plot> drawn = plots.variables();
  return html +
         gallery(svg_of(drawn),
                 fmt::format("Each variable against the value. The square is the best point.{}",
                             drawn.size() < variables
                                 ? fmt::format(" These are the first {} of {} variables.",
                                               drawn.size(), variables)
                                 : ""));
}

std::string search_sections(const StoredSearch& search, const HistoryPlots& plots) {
  std::string html =
      "<h2>The search</h2>\n" +
      side_by_side(
          gallery(
              plots.convergence().svg,
              "The line is the best so far. Blue points are feasible, grey ones are not, and red "
              "marks at the top failed. A value beyond the axis lies on its edge, and a long "
              "history is thinned evenly."),
          "<h3>The best few points</h3>\n" + to_html(best_points_table(search)));
  html += importance_section(search, plots);
  if (search.history.outputs.empty()) return html;
  return html + "<h2>The outputs</h2>\n" +
         gallery(svg_of(plots.outputs()),
                 "Each output against the value. The square is the best point.");
}

std::string failure_section(const StoredHistory& history, const HistoryPlots& plots) {
  struct Cause {
    std::size_t count = 0;
    std::size_t first = 0;
    std::string message;
  };
  std::map<std::string, Cause> by_reason;
  std::size_t number = 0;
  for (const HistoryEntry* entry : history.in_order()) {
    const std::string& error = entry->evaluation.error;
    ++number;
    if (error.empty()) continue;
    ++by_reason.emplace(error.substr(0, error.find('\n')), Cause{0, number, error})
          .first->second.count;
  }
  std::string html = "<h2>Failures</h2>\n";
  if (by_reason.empty()) return html + "<p>No evaluation failed.</p>\n";
  std::multimap<std::size_t, Cause, std::greater<>> causes;
  for (const auto& [reason, cause] : by_reason) causes.emplace(cause.count, cause);
  html += gallery(plots.failures().svg, "The commonest causes follow.");
  while (causes.size() > most_causes) causes.erase(std::prev(causes.end()));
  for (const auto& [count, cause] : causes) {
    html += fmt::format("<h3>{} failed like evaluation {}</h3>\n<pre>{}</pre>\n", count,
                        cause.first, escape::xml(cause.message));
  }
  return html;
}

}  // namespace

std::string history_page(const std::filesystem::path& folder) try {
  const StoredSearch search(folder);
  const std::string name = search.summary.value("name", "problem");
  std::string html =
      page_start(name != "problem" ? name : weakly_canonical(absolute(folder)).filename().string());
  if (const std::string text = search.summary.value("description", ""); !text.empty())
    html += "<p>" + escape::xml(text) + "</p>\n";
  const std::string setup =
      "<h3>What was solved</h3>\n<div class=setup>" + to_html(setup_table(search)) + "</div>\n";
  if (search.history.line_starts.empty()) {
    return html + "</header>\n" + paragraph("warning", "Nothing is stored yet.") + setup +
           "</html>\n";
  }
  const HistoryPlots plots(search);
  if (search.best) {
    html += paragraph("verdict", verdict_on(search)) + "</header>\n" + warnings_on(search);
    html +=
        side_by_side("<h3>The best point</h3>\n" + to_html(variable_table(search)) +
                         "<div class=setup>" + html_if_any(constraint_table(search)) + "</div>\n",
                     setup);
    html += fit_section(search) + search_sections(search, plots);
  } else {
    html += "</header>\n" + paragraph("warning", "Every evaluation failed.") + setup;
  }
  return html + failure_section(search.history, plots) + "</html>\n";
} catch (const nlohmann::json::exception&) {
  throw BadInput(fmt::format("{} is damaged. Delete it; the search's command writes it again",
                             (folder / "summary.json").string()));
}

std::size_t write_history_plots(const std::filesystem::path& folder,
                                const std::filesystem::path& out) {
  const StoredSearch search(folder);
  if (!search.best) throw BadInput(folder.string() + " holds no evaluation that worked");
  const HistoryPlots plots(search);
  std::vector<Plot> all{plots.convergence()};
  for (const auto& some : {fit_plots(search), plots.variables(), plots.outputs()})
    all.insert(all.end(), some.begin(), some.end());
  if (const Importance importance = importance_in(search); !importance.shares.empty())
    all.push_back(plots.importance(importance));
  if (search.history.best_first().size() < search.history.line_starts.size())
    all.push_back(plots.failures());
  for (const Plot& plot : all) write_file(out / (plot.name + ".svg"), plot.svg);
  return all.size();
}

}  // namespace deft
