#include <fmt/format.h>

#include "cli/analysing.hpp"
#include "host/config/values.hpp"
#include "study/report/comparison_json.hpp"
#include "study/report/tables.hpp"

namespace deft::cli {

void compare(Host& host, const std::vector<std::string>& paths, const AnalysisOptions& options,
             bool json) {
  SourceOptions reading{options.suite};
  if (options.suite) read_name(scalar_node("--suite", *options.suite));
  if (options.protocol) reading.closes_gaps = closes_gaps(competition_in(options));
  const std::vector<Source> sources = read_sources(host, {paths.begin(), paths.end()}, reading);
  const Comparison comparison = comparison_of(study_of(host, sources, options), options);
  if (json) return fmt::print("{}\n", to_json(comparison));
  // The details come first, so that the answer is what stays on the screen.
  const auto groups = all_tables(comparison);
  for (auto group = groups.rbegin(); group != groups.rend(); ++group) {
    for (auto table = group->rbegin(); table != group->rend(); ++table)
      fmt::print("{}", to_text(*table));
  }
  fmt::print("\n{}\n", comparison.overall.verdict);
}

}  // namespace deft::cli
