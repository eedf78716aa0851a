// The commands, one to a source file. Each prints its result or throws. Numbers arrive as text and
// are read as they are in YAML, so that 1e5 and 010 mean the same in both places.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "host/config/host.hpp"

namespace deft::cli {

/// For the commands that do runs.
struct RunOptions {
  std::optional<std::string> out;  ///< without a folder, nothing is kept
  std::optional<std::string> threads;
  std::optional<std::string> shard;
  std::vector<std::string> redo;
  std::vector<std::string> accept;
  bool time = false;
  /// Of a study: every experiment that is not on request, and these.
  bool all = false;
  std::vector<std::string> experiments;
  /// These replace what the file says.
  std::optional<std::string> seed;
  std::optional<std::string> runs;
  std::optional<std::string> dimension;
  std::optional<std::string> budget;
  std::vector<std::string> algorithms;
};

/// For the commands that compare algorithms.
struct AnalysisOptions {
  std::optional<std::string> baseline;
  std::optional<std::string> zero;
  std::optional<std::string> target;
  std::string test = "rank-sum";
  bool strict = false;
  bool pool_instances = false;
  std::vector<std::string> only;
  std::vector<std::string> without;
  /// For a competition's result files, read or written.
  std::optional<std::string> protocol;

  friend bool operator==(const AnalysisOptions&, const AnalysisOptions&) = default;
};

/// What other people's files may leave unsaid.
struct ReadingOptions {
  std::optional<std::string> suite;
  std::optional<std::string> dimension;
  std::optional<std::string> runs;
  std::optional<std::string> columns;
  std::optional<std::string> decimal;
  std::vector<std::string> values;
};

struct ExportOptions {
  std::string format = "csv";
  std::optional<std::string> table;
  std::optional<std::string> out;
  AnalysisOptions analysis;
};

struct EvalOptions {
  std::string dimension;
  std::optional<std::string> instance;
  std::string seed = "1";
  bool no_noise = false;
};

void run(Host& host, const std::string& file, const RunOptions& options);
void reproduce(Host& host, const std::string& paper, const RunOptions& options);
void audit(Host& host, const RunOptions& options);
void tune(Host& host, const std::string& file, const RunOptions& options);
void merge(Host& host, const std::vector<std::string>& folders, const std::string& out);
void minimize(Host& host, const std::string& file, const RunOptions& options, bool json);
void report(Host& host, const std::string& folder, const AnalysisOptions& options);
void compare(Host& host, const std::vector<std::string>& paths, const AnalysisOptions& options,
             const ReadingOptions& reading, bool json);
void export_results(Host& host, const std::string& folder, const ExportOptions& options);
void eval(Host& host, const std::string& problem, const EvalOptions& options);
void check(Host& host, const std::string& file);
void new_plugin(Host& host, const std::string& folder, const std::string& kind);
void list(Host& host, bool markdown);
void print_schema(Host& host, const std::vector<std::string>& plugins);
void explain(Host& host, const std::string& name);
void fetch_data(Host& host, std::vector<std::string> suites,
                const std::optional<std::string>& mirror);
void import_data(Host& host, const std::string& path);

/// For showing and checking an algorithm outside an experiment.
inline constexpr Scale example_scale{30, 300'000};

}  // namespace deft::cli
