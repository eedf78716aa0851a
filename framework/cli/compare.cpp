#include <fmt/format.h>

#include "cli/analysing.hpp"
#include "study/report/comparison_json.hpp"
#include "study/report/tables.hpp"

namespace deft::cli {

void compare(Host& host, const std::vector<std::string>& paths, const AnalysisOptions& options,
             bool json) {
  std::vector<Source> sources;
  sources.reserve(paths.size());
  for (const std::string& path : paths) sources.push_back(read_source(path));
  const Comparison comparison = comparison_of(host, study_of(sources, options), options);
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
