// Results from stores and CSV files, gathered for comparison.
#pragma once

#include <cmath>
#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "study/analysis/samples.hpp"
#include "study/analysis/scores.hpp"
#include "study/experiment/store.hpp"

namespace deft {

/// The runs of one place.
struct Source {
  std::string label;
  std::vector<RunSummary> runs;
  std::shared_ptr<const Store> store{};  ///< null for a CSV file, which has no traces
};

/// Throws BadInput unless the folder has a store.
Source read_store(const std::filesystem::path& folder);
/// A folder with a store, or a CSV file with the columns of `deft export`. Throws BadInput.
Source read_source(const std::filesystem::path& path);

/// The runs of one algorithm on one problem.
struct Series {
  std::map<std::size_t, double> errors;  ///< by the number of the run
  std::size_t budget = 0;                ///< from a CSV file: the most evaluations of any run
  std::shared_ptr<const Store> store;
  RunKey key;  ///< in the store

  Sample sample() const;
  /// In the order of the runs. It needs a store.
  std::vector<RunDetails> details() const;
};

class Study {
 public:
  /// Errors up to `zero` count as 0. By default that is the greatest target of the stores, and at
  /// least 1e-8 if there is a CSV file. Where sources have one algorithm's name on one problem,
  /// they stay apart as "name (source)". Throws BadInput if there is no run.
  Study(const std::vector<Source>& sources, std::optional<double> zero);

  /// In the order of the sources and their files.
  const std::vector<std::string>& algorithms() const { return algorithms_; }
  const std::map<ProblemKey, std::map<std::string, Series>>& problems() const { return problems_; }
  double zero() const { return zero_; }
  /// What a reader must know, such as that an experiment is incomplete.
  const std::vector<std::string>& warnings() const { return warnings_; }

  double floored(double error) const { return std::abs(error) <= zero_ ? 0 : error; }
  /// The errors at the thousandths of the budget.
  Curve curve(const RunDetails& run, std::size_t budget) const;

 private:
  void add(const Source& source, const std::map<std::string, std::string>& names);

  std::vector<std::string> algorithms_;
  std::map<ProblemKey, std::map<std::string, Series>> problems_;
  double zero_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace deft
