#include <fmt/format.h>

#include "cli/analysing.hpp"
#include "cli/studies.hpp"
#include "host/support/files.hpp"
#include "minimize/history/history.hpp"
#include "study/experiment/store.hpp"
#include "study/report/page.hpp"
#include "study/search_report/history_page.hpp"

namespace deft::cli {

void report(Host& host, const std::string& folder, const AnalysisOptions& options) {
  // Any option asks for the plain comparison, which then stands beside the study's report.
  const bool is_study = has_study(folder);
  if (is_study && options == AnalysisOptions()) return report_study(host, folder);
  const auto file = std::filesystem::path(folder) / (is_study ? "comparison.html" : "report.html");
  if (has_history(folder) && !Store::exists(folder)) {
    write_file(file, history_page(folder));
    return fmt::print("The report is {}\n", file.string());
  }
  const std::vector sources{read_store(folder)};
  const Study study = study_of(host, sources, options);
  const Comparison comparison = comparison_of(study, options);
  write_file(file, report_page(sources.front(), study, comparison));
  fmt::print("{}\nThe report is {}\n", comparison.overall.verdict, file.string());
}

}  // namespace deft::cli
