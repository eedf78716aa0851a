// The results of an experiment, in one SQLite file. docs/reference/results.md describes the format.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "study/experiment/builds.hpp"
#include "study/experiment/database.hpp"
#include "study/experiment/result.hpp"

namespace deft {

struct StoredSettings {
  struct Configured {
    std::string name;
    std::size_t dimension;
    std::string configuration;
    /// See `full_definition` and AlgorithmEntry. Both are empty in what formats 1 and 2 stored.
    std::string definition{};
    std::string users_digest{};
  };

  std::uint64_t seed = 0;
  std::optional<double> target;
  std::map<std::size_t, std::size_t> budgets;       ///< by dimension
  std::vector<Configured> algorithms;               ///< in the order that they came
  std::map<std::string, std::string> own_problems;  ///< definitions, by name
  /// For each algorithm and problem, the last run that was asked for, whether it is done or not.
  std::vector<RunKey> last_runs;
  std::vector<Build> builds;
};

/// What the user has said of stored runs whose code or settings have changed. Each name is that of
/// an algorithm, a problem, a suite or a plugin's part.
struct Amendments {
  std::vector<std::string> redo{};    ///< drop their runs
  std::vector<std::string> accept{};  ///< keep their runs, though the code has changed
};

/// The competitions' measure of an algorithm's own cost, in seconds.
struct Timing {
  std::string algorithm;
  std::string suite;
  std::size_t dimension = 0;
  std::size_t evaluations = 0;
  double t0 = 0;  ///< a fixed loop of arithmetic
  double t1 = 0;  ///< the evaluations alone
  double t2 = 0;  ///< the algorithm spending as many
};

/// The tables whose rows belong to a run, by their column `run_id`.
inline constexpr std::array tables_of_a_run{"details", "contributions", "dynamics", "recordings"};

/// All but the builds.
StoredSettings settings_of(const Experiment& experiment);

class Store {
 public:
  /// Makes the folder and the store if need be.
  static Store open_or_create(const std::filesystem::path& folder);
  static bool exists(const std::filesystem::path& folder);
  /// The end of a message about a folder without a store, such as that of a tuning; it may be
  /// empty.
  static std::string hint_at_stores_in(const std::filesystem::path& folder);
  /// Throws BadInput if the folder has no store.
  static Store open(const std::filesystem::path& folder);
  static Store in_memory();

  /// Records an experiment's settings. If they differ from those stored under the same names, it
  /// changes nothing and throws BadInput.
  void enrol(const StoredSettings& settings, Host& host, const Amendments& amendments = {});

  /// All or none. A run that is there already, from another process, stays as it is. But a run
  /// with recordings adds those to it, or takes its place if the two ended differently.
  void add(std::span<const RunResult> results);
  /// In place of an earlier one of the same algorithm, suite and dimension.
  void add(const Timing& timing);

  /// Ordered by algorithm, problem and run. Runs that lack one of these recordings are left out.
  std::vector<RunSummary> runs(const std::vector<std::string>& recordings = {}) const;
  StoredSettings settings() const;
  RunDetails details(const RunKey& key) const;
  /// Of all runs together, in order.
  std::set<std::string> gauge_names() const;
  std::vector<Timing> timings() const;

 private:
  Store(const std::string& file, bool create);

  std::optional<std::size_t> insert(const RunResult& result);
  std::size_t id_for_recordings(const RunResult& result);

  Database database_;
};

}  // namespace deft
