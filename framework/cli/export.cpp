#include <fmt/format.h>

#include "cli/analysing.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "study/report/coco.hpp"
#include "study/report/escape.hpp"
#include "study/report/files.hpp"
#include "study/report/records.hpp"
#include "study/report/tables.hpp"
#include "study/search_report/history_page.hpp"
#include "study/search_report/history_table.hpp"

namespace deft::cli {
namespace {

enum class Format { csv, json, latex, markdown, svg, cec, coco };

void print_latex(const Comparison& comparison) {
  std::string text;
  for (const auto& group : all_tables(comparison)) {
    for (const Table& table : group) text += to_latex(table);
    text += "\\clearpage\n\n";
  }
  fmt::print("% These tables need \\usepackage{{booktabs}}.\n");
  if (escape::needs_unicode_engine(text)) {
    constexpr const char* advice =
        "Some names have letters that pdflatex may lack. Compile with xelatex or lualatex and a "
        "font "
        "that has them, such as \\usepackage{ctex} gives for Chinese.";
    fmt::print("% {}\n", advice);
    warn(advice);
  }
  fmt::print("\n{}", text);
}

void print_markdown(const Comparison& comparison) {
  fmt::print("{}\n\n", escape::markdown(comparison.overall.verdict));
  for (const std::string& warning : comparison.warnings)
    fmt::print("{}\n\n", escape::markdown(warning));
  for (const auto& group : all_tables(comparison)) {
    for (const Table& table : group) fmt::print("{}", to_markdown(table));
  }
}

/// The runs as they are, for another's tools to judge.
std::size_t write_logs(const Host& host, const Source& source, Format format,
                       const ExportOptions& options) {
  using enum StudyOptions::Pooling;
  const Competition competition = competition_in(options.analysis);
  StudyOptions gathering = study_options(options.analysis);
  gathering.zero = gathering.zero.value_or(1e-8);
  gathering.pooling = format == Format::coco ? where_official : never;
  const Study study(host, {source}, gathering);
  for (const std::string& warning : study.warnings()) warn(warning);
  const std::string folder = options.out.value_or("");
  return format == Format::coco ? write_coco_logs(study, folder)
                                : write_competition_files(study, competition, folder);
}

void check_options(Format format, const ExportOptions& options) {
  const bool makes_files = format == Format::svg || format == Format::cec || format == Format::coco;
  if (makes_files && options.out.value_or("").empty())
    throw BadInput("this format makes several files; name a folder with --out");
  if (!makes_files && options.out)
    throw BadInput("this format is printed; --out is for svg, cec and coco");
  if (options.table && format != Format::csv && format != Format::json)
    throw BadInput("--table is for csv and json");
  if (options.analysis.protocol && format != Format::cec) throw BadInput("--protocol is for cec");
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
                                      {"cec", cec},
                                      {"coco", coco}});
  check_options(format, options);
  const bool as_records = format == csv || format == json;
  const auto record_format = format == csv ? RecordFormat::csv : RecordFormat::json;
  const bool only_history = has_history(folder) && !Store::exists(folder);
  const auto announce = [&](std::size_t files) {
    fmt::print("{} files written in {}\n", files, *options.out);
  };
  if (only_history && format == svg) return announce(write_history_plots(folder, *options.out));
  const std::string table = options.table.value_or(only_history ? "history" : "runs");
  if (only_history || same_name(table, "history") || same_name(table, "fit")) {
    if (!as_records)
      throw BadInput("the history of 'deft minimize' exports as csv or json, and its plots as svg");
    if (chosen<bool>("table", table, {{"history", false}, {"fit", true}}))
      return print_fit(StoredSearch(folder), record_format);
    return print_history(read_history(folder), record_format);
  }
  const Source source = read_store(folder);
  if (as_records) {
    Source chosen_runs = source;
    if (!options.analysis.only.empty() || !options.analysis.without.empty()) {
      const auto kept = study_of(host, {source}, options.analysis).algorithms();
      std::erase_if(chosen_runs.runs,
                    [&](auto& run) { return !is_among(run.key.algorithm, kept); });
    }
    return print_records(chosen_runs, table, record_format,
                         [&] { return study_of(host, {source}, options.analysis); });
  }
  if (format == cec || format == coco) return announce(write_logs(host, source, format, options));
  const Study study = study_of(host, {source}, options.analysis);
  const Comparison comparison = comparison_of(study, options.analysis, format != svg);
  if (format == svg) return announce(write_plots(study, comparison, *options.out));
  (format == latex ? print_latex : print_markdown)(comparison);
}

}  // namespace deft::cli
