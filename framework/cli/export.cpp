#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cli/commands.hpp"
#include "experiment/store.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace deft::cli {
namespace {

/// A leading apostrophe keeps a spreadsheet from running a name as a formula.
std::string csv_text(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of(",;\"\r\n") == std::string::npos) return text;
  std::string field = "\"";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field + '"';
}

// Each prints the rows of one run. fmt gives the shortest digits that read back exactly.

void print_run(const Store& /*store*/, const RunSummary& run, const std::string& key) {
  fmt::print("{},{},{},{},{},{},{},{}\n", key, run.evaluations, run.error, run.seconds,
             run.key.problem.instance_name(), run.seed, csv_text(run.version),
             csv_text(run.vector_target));
}

void print_trace(const Store& store, const RunSummary& run, const std::string& key) {
  for (const auto& [evaluation, error] : store.details(run.key).trace) {
    fmt::print("{},{},{},{}\n", key, run.key.problem.instance_name(), evaluation, error);
  }
}

void print_point(const Store& store, const RunSummary& run, const std::string& key) {
  std::size_t coordinate = 0;
  for (const double x : store.details(run.key).best_point) {
    fmt::print("{},{},{},{}\n", key, run.key.problem.instance_name(), ++coordinate, x);
  }
}

void print_contributions(const Store& store, const RunSummary& run, const std::string& key) {
  for (const ChildHistory& history : store.details(run.key).children) {
    for (const auto& [spent, total] : history.samples) {
      fmt::print("{},{},{},{},{},{},{}\n", key, run.key.problem.instance_name(),
                 csv_text(history.child), spent, total.evaluations, total.successes,
                 total.improvements);
    }
  }
}

struct Table {
  const char* name;
  const char* columns;
  void (*print)(const Store&, const RunSummary&, const std::string&);
};

constexpr std::array<Table, 4> tables{{
    {"runs", "evaluations,error,seconds,instance,seed,version,vector_target", print_run},
    {"traces", "instance,evaluation,error", print_trace},
    {"points", "instance,coordinate,value", print_point},
    {"contributions", "instance,child,spent,evaluations,successes,improvements",
     print_contributions},
}};

const Table& table_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Table& table : tables) {
    if (same_name(table.name, name)) return table;
    names.emplace_back(table.name);
  }
  throw BadInput(unknown_name("table", name, names));
}

}  // namespace

void export_results(const std::string& folder, const std::string& format,
                    const std::string& table) {
  if (!same_name(format, "csv")) throw BadInput(unknown_name("format", format, {"csv"}));
  const Table& chosen = table_named(table);
  const Store store = Store::open(folder);
  const std::vector<RunSummary> runs = store.runs();
  fmt::print("algorithm,suite,function,dimension,run,{}\n", chosen.columns);
  for (const RunSummary& run : runs) {
    const ProblemKey& problem = run.key.problem;
    chosen.print(store, run,
                 fmt::format("{},{},{},{},{}", csv_text(run.key.algorithm), csv_text(problem.suite),
                             problem.function, problem.dimension, run.key.run));
  }
}

}  // namespace deft::cli
