#include "cli/analysing.hpp"

#include <fmt/format.h>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"

namespace deft::cli {

Study study_of(const std::vector<Source>& sources, const AnalysisOptions& options) {
  std::optional<double> zero;
  if (options.zero) zero = read_literal(scalar_node("--zero", *options.zero), {.least = 0});
  return {sources, zero};
}

Comparison comparison_of(const Host& host, const Study& study, const AnalysisOptions& options,
                         bool scores) {
  const bool paired = same_name(options.test, "signed-rank");
  if (!paired && !same_name(options.test, "rank-sum")) {
    throw BadInput(unknown_name("test", options.test, {"rank-sum", "signed-rank"}));
  }
  const auto category = [&](const ProblemKey& problem) {
    const auto suite = host.suite_with(problem.suite, problem.function);
    return suite ? suite->category(problem.function) : "";
  };
  Comparison comparison = deft::compare(study, {options.baseline, paired, scores, category});
  for (const std::string& warning : comparison.warnings)
    fmt::print(stderr, "deft: warning: {}\n", warning);
  return comparison;
}

}  // namespace deft::cli
