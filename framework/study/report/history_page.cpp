#include "study/report/history_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "minimize/core/repeats.hpp"
#include "minimize/problem/formula_names.hpp"
#include "study/report/escape.hpp"
#include "study/report/fit_plot.hpp"
#include "study/report/history_plots.hpp"
#include "study/report/html.hpp"
#include "study/report/table.hpp"

namespace deft {
namespace {

constexpr std::size_t most_variables_drawn = 40;
constexpr std::size_t most_causes = 10;

std::string best_section(const StoredHistory& history, const HistoryEntry& best,
                         const std::string& remark) {
  const VariableList list = history.declared();
  const Evaluation& result = best.evaluation;
  std::string html =
      paragraph("verdict", fmt::format("The best value is {}{}, after {} evaluations.",
                                       result.value, remark, history.line_starts.size()));
  if (result.violation > 0) {
    html += paragraph("warning", fmt::format("It is infeasible: the constraints are broken by {}.",
                                             result.violation));
  }
  Table table{{{"Name", "At the best point"}}};
  for (std::size_t i = 0; i < best.x.size(); ++i) {
    table.rows.push_back({history.variables[i], list.text_of(i, best.x[i])});
  }
  for (std::size_t i = 0; i < history.outputs.size(); ++i) {
    table.rows.push_back({history.outputs[i] + " (output)", fmt::format("{}", result.outputs[i])});
  }
  return html + to_html(table);
}

std::string fit_section(const StoredHistory& history, const HistoryEntry& best,
                        const std::filesystem::path& folder) {
  const auto objective = nlohmann::json::parse(history.definition).at("objective");
  if (!objective.contains("formula") || !objective.contains("data")) return "";
  const FormulaNames names(history.declared());
  const std::string formula = objective["formula"];
  const Fit fit(formula, names.names(), {folder / fit_file_name});
  return "<h2>The fit</h2>\n" +
         gallery(fit_plots(fit, names.names(), names.values(best.x)),
                 fmt::format("The residual is {}. The curve is where each row would have to lie to "
                             "make {} least.",
                             fit.residual_text(best.evaluation.value), formula));
}

std::string search_section(const StoredHistory& history, const HistoryEntry& best,
                           const HistoryPlots& plots) {
  const VariableList list = history.declared();
  std::string drawn;
  std::size_t count = 0;
  for (std::size_t i = 0; i < list.variables.size(); ++i) {
    if (list.variables[i].lower == list.variables[i].upper) continue;
    if (++count <= most_variables_drawn) drawn += plots.against_value(i, best);
  }
  return "<h2>Convergence</h2>\n" +
         gallery(
             plots.convergence(),
             "The line is the best so far. Blue points are feasible, grey ones are not, and red "
             "marks at the top failed. A value beyond the axis lies on its edge, and a long "
             "history is thinned evenly.") +
         "<h2>Each variable against the value</h2>\n" +
         gallery(drawn, fmt::format("The square is the best point.{}",
                                    count > most_variables_drawn
                                        ? fmt::format(" These are the first {} of {} variables.",
                                                      most_variables_drawn, count)
                                        : ""));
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
  html += gallery(plots.failures(), "The commonest causes follow.");
  while (causes.size() > most_causes) causes.erase(std::prev(causes.end()));
  for (const auto& [count, cause] : causes) {
    html += fmt::format("<h3>{} failed like evaluation {}</h3>\n<pre>{}</pre>\n", count,
                        cause.first, escape::xml(cause.message));
  }
  return html;
}

}  // namespace

std::string history_page(const std::filesystem::path& folder) {
  const StoredHistory history = read_history(folder);
  std::string html = page_start("The search in " + folder.string()) + "</header>\n";
  if (history.line_starts.empty())
    return html + paragraph("warning", "Nothing is stored yet.") + "</html>\n";
  const HistoryPlots plots(history);
  if (const auto ranked = history.best_first(); ranked.empty()) {
    html += paragraph("warning", "Every evaluation failed.");
  } else {
    HistoryEntry best = *ranked[0];
    std::string remark;
    // Only a search with noise ends with different values at one point.
    if (const auto estimate = closing_repeats(history.attempts).estimate();
        estimate && estimate->standard_error > 0) {
      best = {0, estimate->x, estimate->mean};
      remark = fmt::format(" (the mean of the last {} evaluations; standard error {:.3g})",
                           estimate->samples, estimate->standard_error);
    }
    html += best_section(history, best, remark) + fit_section(history, best, folder) +
            search_section(history, best, plots);
  }
  return html + failure_section(history, plots) + "</html>\n";
}

}  // namespace deft
