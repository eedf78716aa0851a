// The stored runs that a table, a figure or a claim of a study rests on.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "study/analysis/comparison.hpp"
#include "study/reproduction/study_file.hpp"

namespace deft {

/// The results of one group of a scope. The measure stands in the place of each run's error.
/// It holds only the problems that all of the algorithms have run.
struct Evidence {
  std::string title;
  std::optional<Study> study{};  ///< none if there is no such problem
  Comparison comparison{};       ///< against the scope's first algorithm
  std::size_t least_runs = 0;
  std::size_t most_runs = 0;
  bool has_all_runs = true;  ///< whether each algorithm has as many as its experiment asks for
  /// If it is not empty, this says why the results cannot decide a claim.
  std::string shortfall{};

  std::vector<const FunctionResults*> functions() const;
  const Series& series(const FunctionResults& function, const std::string& algorithm) const {
    return study.value().problems().at(function.problem).at(algorithm);
  }
};

/// Reads whatever the stores in a study's folder hold.
class StudyResults {
 public:
  /// The host and the file must outlive it.
  StudyResults(Host& host, const StudyFile& file, const std::filesystem::path& folder);

  const StudyFile& file() const { return file_; }
  std::size_t stored_runs() const;
  /// The algorithms whose stored runs were made with other settings than the study gives today.
  const std::set<std::string>& outdated() const { return outdated_; }
  /// One for each of the scope's groups.
  std::vector<Evidence> evidence_for(const Scope& scope) const;

 private:
  /// By the algorithm's name in lower case, and the problem.
  using Runs = std::map<std::pair<std::string, ProblemKey>, std::vector<RunSummary>>;

  struct OpenStore {
    std::shared_ptr<const Store> store;
    StoredSettings settings;
    std::map<std::string, Runs> runs{};  ///< by the recording that they have; all have ""
  };

  /// The runs with their measure as their error.
  std::vector<RunSummary> measured(const PlannedRuns& planned, const Scope& scope) const;
  Evidence evidence_for(const Scope& scope, const Scope::Group& group) const;

  const Host& host_;
  const StudyFile& file_;
  std::map<std::filesystem::path, OpenStore> stores_;  // by NamedExperiment::folder
  std::set<std::string> outdated_;
};

}  // namespace deft
