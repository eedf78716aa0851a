// The journal is SQLite's default, a rollback journal: unlike a write-ahead log, it is safe on
// network file systems.
#include "study/experiment/store.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "study/analysis/real.hpp"
#include "study/experiment/enrolment.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

constexpr const char* file_name = "results.sqlite";
constexpr std::size_t application_id = 0x64656674;  // "deft"

constexpr const char* tables_of_format_1 = R"(
CREATE TABLE experiment (seed INTEGER NOT NULL, target REAL);
CREATE TABLE budgets (dimension INTEGER PRIMARY KEY, evaluations INTEGER NOT NULL);
CREATE TABLE algorithms (
  name TEXT NOT NULL COLLATE NOCASE, dimension INTEGER NOT NULL, configuration TEXT NOT NULL,
  PRIMARY KEY (name, dimension));
CREATE TABLE problems (name TEXT PRIMARY KEY, definition TEXT NOT NULL);
CREATE TABLE plan (
  algorithm TEXT NOT NULL COLLATE NOCASE, suite TEXT NOT NULL, instance TEXT NOT NULL,
  dimension INTEGER NOT NULL, function INTEGER NOT NULL, runs INTEGER NOT NULL,
  PRIMARY KEY (algorithm, suite, instance, dimension, function));
CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  algorithm TEXT NOT NULL COLLATE NOCASE, suite TEXT NOT NULL, instance TEXT NOT NULL,
  dimension INTEGER NOT NULL, function INTEGER NOT NULL, run INTEGER NOT NULL,
  seed TEXT NOT NULL, evaluations INTEGER NOT NULL, error REAL NOT NULL, seconds REAL NOT NULL,
  version TEXT NOT NULL, vector_target TEXT NOT NULL,
  UNIQUE (algorithm, suite, instance, dimension, function, run));
CREATE TABLE details (
  run_id INTEGER PRIMARY KEY REFERENCES runs, best_point BLOB NOT NULL, trace BLOB NOT NULL);
CREATE TABLE contributions (
  run_id INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, child TEXT NOT NULL,
  history BLOB NOT NULL, PRIMARY KEY (run_id, position));
)";

constexpr const char* tables_of_format_2 = R"(
CREATE TABLE builds (
  kind TEXT NOT NULL, name TEXT NOT NULL COLLATE NOCASE, part TEXT NOT NULL, file TEXT NOT NULL,
  digest TEXT NOT NULL, is_plugin INTEGER NOT NULL, PRIMARY KEY (kind, name, part));
CREATE TABLE dynamics (
  run_id INTEGER PRIMARY KEY REFERENCES runs, names TEXT NOT NULL, history BLOB NOT NULL);
CREATE TABLE timings (
  algorithm TEXT NOT NULL COLLATE NOCASE, suite TEXT NOT NULL, dimension INTEGER NOT NULL,
  evaluations INTEGER NOT NULL, t0 REAL NOT NULL, t1 REAL NOT NULL, t2 REAL NOT NULL,
  PRIMARY KEY (algorithm, suite, dimension));
)";

constexpr const char* tables_of_format_3 = R"(
CREATE TABLE definitions (
  name TEXT NOT NULL COLLATE NOCASE, dimension INTEGER NOT NULL, definition TEXT NOT NULL,
  users_digest TEXT NOT NULL, PRIMARY KEY (name, dimension));
)";

constexpr const char* tables_of_format_4 = R"(
CREATE TABLE recordings (
  run_id INTEGER NOT NULL REFERENCES runs, kind TEXT NOT NULL, numbers BLOB NOT NULL,
  PRIMARY KEY (run_id, kind));
)";

std::size_t whole(double number) { return static_cast<std::size_t>(number); }

std::vector<double> flatten(const std::vector<TracePoint>& trace) {
  std::vector<double> numbers;
  for (const auto& [evaluation, error] : trace)
    numbers.insert(numbers.end(), {real(evaluation), error});
  return numbers;
}

std::vector<TracePoint> trace_from(const std::vector<double>& numbers) {
  std::vector<TracePoint> trace;
  for (std::size_t i = 0; i + 2 <= numbers.size(); i += 2) {
    trace.push_back({whole(numbers[i]), numbers[i + 1]});
  }
  return trace;
}

std::vector<double> flatten(const std::vector<ChildHistory::Sample>& samples) {
  std::vector<double> numbers;
  for (const auto& [spent, total] : samples) {
    numbers.insert(numbers.end(), {real(spent), real(total.evaluations), real(total.successes),
                                   real(total.improvements)});
  }
  return numbers;
}

std::vector<ChildHistory::Sample> samples_from(const std::vector<double>& numbers) {
  std::vector<ChildHistory::Sample> samples;
  for (std::size_t i = 0; i + 4 <= numbers.size(); i += 4) {
    samples.push_back(
        {whole(numbers[i]), {whole(numbers[i + 1]), whole(numbers[i + 2]), whole(numbers[i + 3])}});
  }
  return samples;
}

/// A row for each time at which any gauge has a sample: the time, then each value or NaN.
std::vector<double> flatten(const std::vector<GaugeHistory>& gauges) {
  std::vector<std::size_t> times;
  for (const GaugeHistory& gauge : gauges) {
    for (const auto& sample : gauge.samples) {
      const auto place = std::lower_bound(times.begin(), times.end(), sample.spent);
      if (place == times.end() || *place != sample.spent) times.insert(place, sample.spent);
    }
  }
  const std::size_t width = 1 + gauges.size();
  std::vector<double> numbers(times.size() * width, std::nan(""));
  for (std::size_t column = 1; column < width; ++column) {
    std::size_t row = 0;
    for (const auto& [spent, value] : gauges[column - 1].samples) {
      while (times.at(row) < spent) ++row;
      numbers[row * width] = real(spent);
      numbers[row * width + column] = value;
    }
  }
  return numbers;
}

std::string lines_of_names(const std::vector<GaugeHistory>& gauges) {
  std::string lines;
  for (const GaugeHistory& gauge : gauges) lines.append(lines.empty() ? "" : "\n") += gauge.name;
  return lines;
}

std::vector<GaugeHistory> gauges_from(std::string_view names, const std::vector<double>& numbers) {
  std::vector<GaugeHistory> gauges;
  for (const std::string_view name : split(names, '\n')) gauges.push_back({std::string(name), {}});
  for (std::size_t i = 0; i + gauges.size() < numbers.size(); i += 1 + gauges.size()) {
    for (std::size_t k = 0; k < gauges.size(); ++k) {
      const double value = numbers[i + 1 + k];
      if (!std::isnan(value)) gauges[k].samples.push_back({whole(numbers[i]), value});
    }
  }
  return gauges;
}

/// From the first six columns.
RunKey key_in(const Statement& row) {
  ProblemKey problem{row.text(1), std::nullopt, row.count(3), row.count(4), row.text(2) == "own"};
  if (row.text(2) != problem.instance_name()) problem.instance = row.count(2);
  return {row.text(0), std::move(problem), row.count(5)};
}

/// Moves to the row of the run. `query` is a statement without its condition.
Statement find_run(const Database& database, const std::string& query, const RunKey& key) {
  Statement row = database.prepare(query +
                                   " WHERE algorithm = ? AND suite = ? AND instance = ? AND "
                                   "dimension = ? AND function = ? AND run = ?");
  const ProblemKey& problem = key.problem;
  row.with(key.algorithm, problem.suite, problem.instance_name(), problem.dimension,
           problem.function, key.run);
  if (!row.next()) throw BadInput("the store is damaged: a run has lost its details");
  return row;
}

}  // namespace

// SQLite would read a relative name that starts with "file:" as a URI, so the paths are absolute.

Store Store::open_or_create(const fs::path& folder) {
  make_folder(folder);
  return {fs::absolute(folder / file_name).string(), true};
}

bool Store::exists(const fs::path& folder) {
  std::error_code unreadable;
  return fs::is_regular_file(folder / file_name, unreadable);
}

std::string Store::hint_at_stores_in(const fs::path& folder) {
  std::set<std::string> inner;
  std::error_code unreadable;
  for (const fs::path& entry : fs::directory_iterator(folder, unreadable)) {
    if (exists(entry)) inner.insert(entry.string());
  }
  return inner.empty() ? "" : fmt::format("; these folders in it do: {}", fmt::join(inner, ", "));
}

Store Store::open(const fs::path& folder) {
  if (!exists(folder)) {
    throw BadInput(fmt::format("'{}' holds no results (it has no {}){}", folder.string(), file_name,
                               hint_at_stores_in(folder)));
  }
  return {fs::absolute(folder / file_name).string(), false};
}

Store Store::in_memory() { return {":memory:", true}; }

Store::Store(const std::string& file, bool create)
    : database_(file,
                {"result store",
                 application_id,
                 {tables_of_format_1, tables_of_format_2, tables_of_format_3, tables_of_format_4}},
                create) {}

void Store::enrol(const StoredSettings& settings, Host& host, const Amendments& amendments) {
  database_.transaction([&] { enrol_settings(database_, settings, host, amendments); });
}

void Store::add(std::span<const RunResult> results) {
  database_.transaction([&] {
    Statement record = database_.prepare("INSERT OR IGNORE INTO recordings VALUES (?, ?, ?)");
    for (const RunResult& result : results) {
      const std::optional<std::size_t> inserted = insert(result);
      if (result.details.recordings.empty()) continue;
      const std::size_t id = inserted ? *inserted : id_for_recordings(result);
      for (const auto& [kind, numbers] : result.details.recordings)
        record.with(id, kind, numbers).next();
    }
  });
}

/// Stores all but the recordings, and returns the run's id. It does nothing if the run is there.
std::optional<std::size_t> Store::insert(const RunResult& result) {
  const auto& [summary, details] = result;
  const ProblemKey& problem = summary.key.problem;
  Statement run = database_.prepare(
      "INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) "
      "ON CONFLICT DO NOTHING RETURNING id");
  run.with(summary.key.algorithm, problem.suite, problem.instance_name(), problem.dimension,
           problem.function, summary.key.run, std::to_string(summary.seed), summary.evaluations,
           summary.error, summary.seconds, summary.version, summary.vector_target);
  if (!run.next()) return std::nullopt;
  const std::size_t id = run.count(0);
  run.next();
  database_.prepare("INSERT INTO details VALUES (?, ?, ?)")
      .with(id, details.best_point, flatten(details.trace))
      .next();
  for (std::size_t i = 0; i < details.children.size(); ++i) {
    const ChildHistory& history = details.children[i];
    database_.prepare("INSERT INTO contributions VALUES (?, ?, ?, ?)")
        .with(id, i, history.child, flatten(history.samples))
        .next();
  }
  if (details.gauges.empty()) return id;
  database_.prepare("INSERT INTO dynamics VALUES (?, ?, ?)")
      .with(id, lines_of_names(details.gauges), flatten(details.gauges))
      .next();
  return id;
}

/// The id of a run that was stored before, and has been done again for its recordings. Another
/// release or processor may have taken it elsewhere, and then the new run replaces it.
std::size_t Store::id_for_recordings(const RunResult& result) {
  const RunSummary& summary = result.summary;
  Statement row = find_run(database_, "SELECT id, error, evaluations FROM runs", summary.key);
  const std::size_t id = row.count(0);
  if (row.real(1) == summary.error && row.count(2) == summary.evaluations) return id;
  row.next();
  for (const char* table : tables_of_a_run)
    database_.prepare(fmt::format("DELETE FROM {} WHERE run_id = ?", table)).with(id).next();
  database_.prepare("DELETE FROM runs WHERE id = ?").with(id).next();
  return insert(result).value();
}

void Store::add(const Timing& timing) {
  database_.transaction([&] {
    database_.prepare("INSERT OR REPLACE INTO timings VALUES (?, ?, ?, ?, ?, ?, ?)")
        .with(timing.algorithm, timing.suite, timing.dimension, timing.evaluations, timing.t0,
              timing.t1, timing.t2)
        .next();
  });
}

std::set<std::string> Store::gauge_names() const {
  std::set<std::string> names;
  for (Statement row = database_.prepare("SELECT DISTINCT names FROM dynamics"); row.next();) {
    const std::string lines = row.text(0);
    for (const std::string_view name : split(lines, '\n')) names.emplace(name);
  }
  return names;
}

std::vector<Timing> Store::timings() const {
  std::vector<Timing> timings;
  for (Statement row = database_.prepare("SELECT * FROM timings ORDER BY rowid"); row.next();) {
    timings.push_back({row.text(0), row.text(1), row.count(2), row.count(3), row.real(4),
                       row.real(5), row.real(6)});
  }
  return timings;
}

std::vector<RunSummary> Store::runs(const std::vector<std::string>& recordings) const {
  Statement row = database_.prepare(
      "SELECT algorithm, suite, instance, dimension, function, run, seed, evaluations, error, "
      "seconds, version, vector_target, id FROM runs "
      "ORDER BY algorithm, suite, instance, dimension, function, run");
  Statement recorded = database_.prepare("SELECT 1 FROM recordings WHERE run_id = ? AND kind = ?");
  const auto has = [&](const std::string& kind) {
    return recorded.with(row.count(12), kind).next();
  };
  std::vector<RunSummary> summaries;
  while (row.next()) {
    if (!std::ranges::all_of(recordings, has)) continue;
    summaries.push_back({key_in(row), std::stoull(row.text(6)), row.count(7), row.real(8),
                         row.real(9), row.text(10), row.text(11)});
  }
  return summaries;
}

StoredSettings Store::settings() const {
  StoredSettings settings;
  for (Statement row = database_.prepare("SELECT seed, target FROM experiment"); row.next();) {
    settings.seed = row.count(0);
    if (!row.is_null(1)) settings.target = row.real(1);
  }
  for (Statement row = database_.prepare("SELECT * FROM budgets"); row.next();) {
    settings.budgets[row.count(0)] = row.count(1);
  }
  constexpr const char* algorithms =
      "SELECT name, dimension, configuration, definition, users_digest FROM algorithms "
      "LEFT JOIN definitions USING (name, dimension) ORDER BY algorithms.rowid";
  for (Statement row = database_.prepare(algorithms); row.next();) {
    settings.algorithms.push_back(
        {row.text(0), row.count(1), row.text(2), row.text(3), row.text(4)});
  }
  for (Statement row = database_.prepare("SELECT * FROM problems"); row.next();) {
    settings.own_problems[row.text(0)] = row.text(1);
  }
  for (Statement row = database_.prepare("SELECT * FROM plan"); row.next();) {
    settings.last_runs.push_back(key_in(row));
  }
  for (Statement row = database_.prepare("SELECT * FROM builds"); row.next();) {
    settings.builds.push_back(
        {row.text(0), row.text(1), row.text(2), row.text(3), row.text(4), row.count(5) != 0});
  }
  return settings;
}

RunDetails Store::details(const RunKey& key) const {
  const Statement row = find_run(
      database_,
      "SELECT id, best_point, trace, names, history FROM runs JOIN details ON details.run_id = id "
      "LEFT JOIN dynamics ON dynamics.run_id = id",
      key);
  RunDetails details{row.numbers(1), trace_from(row.numbers(2)), {}};
  if (!row.is_null(3)) details.gauges = gauges_from(row.text(3), row.numbers(4));
  Statement child = database_.prepare(
      "SELECT child, history FROM contributions WHERE run_id = ? ORDER BY position");
  for (child.with(row.count(0)); child.next();) {
    details.children.push_back({child.text(0), samples_from(child.numbers(1))});
  }
  Statement recording =
      database_.prepare("SELECT kind, numbers FROM recordings WHERE run_id = ? ORDER BY kind");
  for (recording.with(row.count(0)); recording.next();)
    details.recordings.push_back({recording.text(0), recording.numbers(1)});
  return details;
}

}  // namespace deft
