#include "study/reproduction/study_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "study/report/escape.hpp"
#include "study/report/html.hpp"
#include "study/report/page.hpp"
#include "study/reproduction/claims.hpp"
#include "study/reproduction/views.hpp"

namespace deft {
namespace {

using escape::xml;

std::string badge(Holds verdict) {
  return fmt::format("<span class={}>{}</span>",
                     std::array{"fails", "unclear", "holds"}.at(static_cast<std::size_t>(verdict)),
                     in_words(verdict));
}

/// Gathers the page and the summary, section by section.
class ReportWriter {
 public:
  explicit ReportWriter(const StudyResults& results) : results_(results) {}

  void add(const Section& section) {
    const std::size_t number = ++sections_;
    body_ += fmt::format("<h2 id=section-{}>{}</h2>\n", number, xml(section.title));
    if (!section.about.empty()) body_ += fmt::format("<p>{}</p>\n", xml(section.about));
    const std::string link = fmt::format("<a href=#section-{}>{}</a>", number, xml(section.title));
    links_ += link + ' ';
    if (!section.left_out.empty()) {
      left_out_.push_back(section.title);
      body_ += paragraph("warning", "This is left out. " + section.left_out);
    }
    for (const Claim& claim : section.claims) add(claim, section.title, link);
    for (const View& view : section.views) body_ += to_html(view, results_);
  }

  StudyReport finish() const {
    const StudyFile& file = results_.file();
    std::string verdict = paragraph("verdict", tally());
    if (!warning().empty()) verdict += paragraph("warning", warning());
    if (!file.reference.empty())
      verdict += fmt::format("<p>The paper is {}.</p>\n", xml(file.reference));
    verdict += fmt::format(
        "<p>This report rests on {} runs. A claim gets a verdict for each suite and dimension, "
        "beside the number of runs that it rests on. 'Cannot tell' means that runs are missing, or "
        "that chance could explain the result.</p>\n<nav>{}</nav>\n",
        results_.stored_runs(), links_);
    std::string page = page_start(file.description.empty() ? "A study" : file.description);
    page += overview(verdict) + "</header>\n";
    if (!rows_.empty()) {
      page += fmt::format(
          "<h2>The claims</h2>\n<div class=scroll><table "
          "class=claims>\n<thead><tr><th>section<th>claim"
          "<th>verdict<th>rests on<tbody>\n{}</table></div>\n",
          rows_);
    }
    return {page + body_ + "</html>\n", fmt::format("{}\n{}\n{}", summary_, tally(),
                                                    warning().empty() ? "" : warning() + '\n')};
  }

 private:
  void add(const Claim& claim, const std::string& title, const std::string& link) {
    body_ += fmt::format("<div class=claim><p><b>Claim:</b> {}</p>\n", xml(claim.text));
    summary_ += fmt::format("{}: {}\n", title, claim.text);
    bool is_first = true;
    for (const Finding& finding : findings_on(claim, results_)) {
      ++counts_.at(static_cast<std::size_t>(finding.verdict));
      body_ += fmt::format("<p>{} {}</p>\n{}", badge(finding.verdict), xml(finding.basis),
                           paragraph("caption", finding.reasons));
      rows_ +=
          fmt::format("<tr><th>{}<td>{}<td>{}<td>{}\n", is_first ? link : "",
                      is_first ? xml(claim.text) : "", badge(finding.verdict), xml(finding.basis));
      summary_ += fmt::format("  {}{}\n", in_words(finding.verdict),
                              finding.basis.empty() ? "" : " (" + finding.basis + ')');
      is_first = false;
    }
    body_ += "</div>\n";
  }

  std::string warning() const {
    if (results_.outdated().empty()) return "";
    return fmt::format(
        "The stored runs of {} were made with other settings than the study gives today. "
        "'deft reproduce' with --redo NAME does them again.",
        fmt::join(results_.outdated(), ", "));
  }

  std::string tally() const {
    const auto [fails, unclear, holds] = counts_;
    std::string text =
        fmt::format("Holds: {}. Does not hold: {}. Cannot tell: {}.", holds, fails, unclear);
    if (!left_out_.empty()) text += fmt::format(" Left out: {}.", fmt::join(left_out_, "; "));
    return text;
  }

  /// The verdict, with the ECDF of the first group that has runs beside it and its classes below.
  std::string overview(const std::string& verdict) const {
    for (const Evidence& evidence : results_.evidence_for(results_.file().overview)) {
      if (!evidence.study) continue;
      const PanelPlots plots(*evidence.study, evidence.comparison.panels.front(), false);
      return fmt::format("{}<div>{}</div>\n",
                         side_by_side(verdict, to_html(plots.targets(), plots)),
                         to_html(plots.targets_by_class(), plots));
    }
    return verdict;
  }

  const StudyResults& results_;
  std::size_t sections_ = 0;
  std::array<std::size_t, 3> counts_{};  // in the order of Holds
  std::vector<std::string> left_out_;
  std::string links_;
  std::string rows_;
  std::string body_;
  std::string summary_;
};

}  // namespace

StudyReport report_on(const StudyResults& results) {
  ReportWriter writer(results);
  for (const Section& section : results.file().sections) writer.add(section);
  return writer.finish();
}

}  // namespace deft
