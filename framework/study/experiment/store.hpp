// The results of an experiment, in one SQLite file. docs/results.md describes the format.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "study/experiment/database.hpp"
#include "study/experiment/result.hpp"

namespace deft {

struct StoredSettings {
  struct Configured {
    std::string name;
    std::size_t dimension;
    std::string configuration;
  };

  std::uint64_t seed = 0;
  std::optional<double> target;
  std::map<std::size_t, std::size_t> budgets;       ///< by dimension
  std::vector<Configured> algorithms;               ///< in the order that they came
  std::map<std::string, std::string> own_problems;  ///< definitions, by name
  /// For each algorithm and problem, the last run that was asked for, whether it is done or not.
  std::vector<RunKey> last_runs;
};

StoredSettings settings_of(const Experiment& experiment);

class Store {
 public:
  /// Makes the folder and the store if need be.
  static Store open_or_create(const std::filesystem::path& folder);
  static bool exists(const std::filesystem::path& folder);
  /// Throws BadInput if the folder has no store.
  static Store open(const std::filesystem::path& folder);
  static Store in_memory();

  /// Gives a stored configuration the defaults of parameters that parts have gained since.
  using Refresh = std::function<std::string(const std::string& configuration, const Scale& scale)>;

  /// Records an experiment's settings. If they differ from those stored under the same names, it
  /// changes nothing and throws BadInput.
  void enrol(const StoredSettings& settings, const Refresh& refresh);

  /// All or none. A run that is there already, from another process, stays as it is.
  void add(std::span<const RunResult> results);

  /// Ordered by algorithm, problem and run.
  std::vector<RunSummary> runs() const;
  StoredSettings settings() const;
  RunDetails details(const RunKey& key) const;

 private:
  Store(const std::string& file, bool create);

  Database database_;
};

}  // namespace deft
