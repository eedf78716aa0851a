#include <fmt/format.h>

#include <map>

#include "cli/analysing.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/report/escape.hpp"
#include "study/report/files.hpp"
#include "study/report/history_table.hpp"
#include "study/report/records.hpp"
#include "study/report/tables.hpp"

namespace deft::cli {
namespace {

enum class Format { csv, json, latex, markdown, svg, cec };

template <class Value>
Value chosen(const char* what, const std::string& name,
             const std::map<std::string, Value>& choices) {
  if (choices.contains(lowercase(name))) return choices.at(lowercase(name));
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  throw BadInput(unknown_name(what, name, names));
}

void print_latex(const Comparison& comparison) {
  fmt::print("% These tables need \\usepackage{{booktabs}}.\n\n");
  for (const auto& group : all_tables(comparison)) {
    for (const Table& table : group) fmt::print("{}", to_latex(table));
    fmt::print("\\clearpage\n\n");
  }
}

void print_markdown(const Comparison& comparison) {
  fmt::print("{}\n\n", escape::markdown(comparison.overall.verdict));
  for (const std::string& warning : comparison.warnings)
    fmt::print("{}\n\n", escape::markdown(warning));
  for (const auto& group : all_tables(comparison)) {
    for (const Table& table : group) fmt::print("{}", to_markdown(table));
  }
}

std::size_t write_for_competition(const Host& host, const Source& source,
                                  const ExportOptions& options) {
  using enum Competition;
  const auto competition = chosen<Competition>("protocol", options.protocol.value_or("2017"),
                                               {{"2014", of_2014},
                                                {"2017", of_2014},
                                                {"2024", of_2024},
                                                {"2025", of_2024},
                                                {"2026", of_2026}});
  AnalysisOptions analysis = options.analysis;
  analysis.zero = analysis.zero.value_or("1e-8");
  const Study study = study_of({source}, analysis);
  for (const std::string& warning : study.warnings())
    fmt::print(stderr, "deft: warning: {}\n", warning);
  // Since 2024 the numbers close the gap that a withdrawn function leaves.
  const auto number_of = [&](const ProblemKey& problem) -> std::optional<std::size_t> {
    const auto suite = host.suite_with(problem.suite, problem.function);
    if (competition == of_2014 || !suite) return problem.function;
    if (!suite->by_default(problem.function)) return std::nullopt;
    std::size_t number = 0;
    for (std::size_t function = 1; function <= problem.function; ++function)
      number += suite->by_default(function) ? 1U : 0U;
    return number;
  };
  return write_competition_files(study, competition, number_of, options.out.value());
}

void check_options(Format format, const ExportOptions& options) {
  const bool makes_files = format == Format::svg || format == Format::cec;
  if (makes_files && options.out.value_or("").empty())
    throw BadInput("this format makes several files; name a folder with --out");
  if (!makes_files && options.out)
    throw BadInput("this format is printed; --out is for svg and cec");
  if (options.table && format != Format::csv && format != Format::json)
    throw BadInput("--table is for csv and json");
  if (options.protocol && format != Format::cec) throw BadInput("--protocol is for cec");
}

}  // namespace

void export_results(Host& host, const std::string& folder, const ExportOptions& options) {
  using enum Format;
  const auto format = chosen<Format>("format", options.format,
                                     {{"csv", csv},
                                      {"json", json},
                                      {"latex", latex},
                                      {"markdown", markdown},
                                      {"svg", svg},
                                      {"cec", cec}});
  check_options(format, options);
  const bool as_records = format == csv || format == json;
  const auto record_format = format == csv ? RecordFormat::csv : RecordFormat::json;
  const bool only_history = has_history(folder) && !Store::exists(folder);
  if (same_name(options.table.value_or(only_history ? "history" : ""), "history")) {
    if (!as_records) throw BadInput("the history of 'deft minimize' exports as csv or json");
    return print_history(read_history(folder), record_format);
  }
  const Source source = read_store(folder);
  if (as_records) {
    return print_records(source, options.table.value_or("runs"), record_format, [&] {
      return comparison_of(host, study_of({source}, options.analysis), options.analysis, false);
    });
  }
  const auto announce = [&](std::size_t files) {
    fmt::print("{} files written in {}\n", files, *options.out);
  };
  if (format == cec) return announce(write_for_competition(host, source, options));
  const Study study = study_of({source}, options.analysis);
  const Comparison comparison = comparison_of(host, study, options.analysis, format != svg);
  if (format == svg) return announce(write_plots(study, comparison, *options.out));
  (format == latex ? print_latex : print_markdown)(comparison);
}

}  // namespace deft::cli
