// Every statistic of a study, worked out once for all forms of output.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "study/analysis/performance.hpp"

namespace deft {

struct Record {
  std::size_t wins = 0;
  std::size_t ties = 0;
  std::size_t losses = 0;
};

/// The marks on the functions of a category, or on all.
Record record_of(const std::vector<FunctionResults>& functions, const std::string& algorithm,
                 const std::optional<std::string>& category = std::nullopt);

struct Standing {
  std::string algorithm;
  double mean_rank = 0;
  Test holm{};             ///< on the mean ranks
  SignedRanks wilcoxon{};  ///< on the mean errors; `less` is R+
  Record record{};
  std::optional<Scores> scores{};
  std::optional<double> suite_score{};  ///< by the rules of the suite's own competition
};

/// Over the functions that all algorithms have run.
struct Ranking {
  std::size_t functions = 0;
  std::string baseline;             ///< empty if each panel has its own
  std::string scored_suite;         ///< whose competition gives `suite_score`, if any
  std::vector<Standing> standings;  ///< best first; empty if there is no such function
  Test friedman;
  double critical_difference = 0;
  std::string verdict;  ///< who wins, and whether that is significant
};

/// What an algorithm's stored runs took, on all functions of a panel.
struct Effort {
  std::string algorithm;
  std::size_t runs = 0;
  std::size_t evaluations = 0;
  double seconds = 0;
  std::optional<Timing> timing{};
};

/// The functions of one suite, instance and dimension.
struct Panel {
  std::string title;
  std::string suite;
  std::string instance;       ///< see Study::instance_of
  std::size_t dimension = 0;  ///< 0 if each function has its own
  bool constrained = false;
  std::optional<double> success;  ///< see Study::success_for
  std::vector<std::string> algorithms;
  std::vector<FunctionResults> functions;
  Ranking ranking;
  std::vector<Effort> efforts;
};

struct Comparison {
  bool paired = false;
  double zero = 0;
  double tolerance = 0;  ///< see Study::tolerance
  Ranking overall;
  std::vector<Panel> panels;
  std::vector<std::string> warnings;
};

struct ComparisonOptions {
  std::optional<std::string> baseline{};  ///< by default the algorithm with the best mean rank
  bool paired = false;                    ///< marks by the signed-rank test, not the rank-sum
  bool traces = true;                     ///< for the scores and running times
};

/// The note on Performance::has_too_few_runs.
std::string too_few_runs(bool paired);

/// Throws BadInput if the baseline is not in the study.
Comparison compare(const Study& study, const ComparisonOptions& options);

}  // namespace deft
