#include <fmt/format.h>

#include "cli/analysing.hpp"
#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "study/report/comparison_json.hpp"
#include "study/report/tables.hpp"

namespace deft::cli {
namespace {

SourceOptions source_options(const ReadingOptions& given, const AnalysisOptions& analysis) {
  SourceOptions options{.suite = given.suite,
                        .format = {.columns_hint = "name them all in order with --columns",
                                   .decimal_hint = "give --decimal point or --decimal comma"},
                        .values = given.values};
  if (given.suite) read_name(scalar_node("--suite", *given.suite));
  if (analysis.protocol) options.closes_gaps = closes_gaps(competition_in(analysis));
  if (given.dimension)
    options.dimension =
        read_count(scalar_node("--dimension", *given.dimension), {1, limits::dimension});
  if (given.runs) options.runs = read_count(scalar_node("--runs", *given.runs), {1, limits::runs});
  if (given.decimal)
    options.format.decimal_mark = read_decimal_mark(scalar_node("--decimal", *given.decimal));
  if (!given.columns) return options;
  for (const std::string_view name : split(*given.columns, ',')) {
    options.format.columns.push_back(
        read_name(scalar_node("--columns", std::string(trimmed(name)))));
  }
  return options;
}

}  // namespace

void compare(Host& host, const std::vector<std::string>& paths, const AnalysisOptions& options,
             const ReadingOptions& reading, bool json) {
  const std::vector<Source> sources =
      read_sources(host, {paths.begin(), paths.end()}, source_options(reading, options));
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
