#include <fmt/format.h>

#include "cli/analysing.hpp"
#include "host/support/files.hpp"
#include "study/report/page.hpp"

namespace deft::cli {

void report(Host& host, const std::string& folder, const AnalysisOptions& options) {
  const std::vector sources{read_store(folder)};
  const Study study = study_of(host, sources, options);
  const Comparison comparison = comparison_of(study, options);
  const auto file = std::filesystem::path(folder) / "report.html";
  write_file(file, report_page(sources.front(), study, comparison));
  fmt::print("{}\nThe report is {}\n", comparison.overall.verdict, file.string());
}

}  // namespace deft::cli
