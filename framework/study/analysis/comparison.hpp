// Every statistic of a study, worked out once for all forms of output.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "study/analysis/significance.hpp"
#include "study/analysis/study.hpp"

namespace deft {

/// Of an algorithm, against the baseline.
enum class Mark { untested, win, tie, loss };

/// One algorithm on one function. The tests are against the baseline, and empty for it.
struct Performance {
  Moments moments;
  double median = 0;
  double best = 0;
  double worst = 0;
  Test rank_sum{};
  Test signed_rank{};
  std::optional<double> effect{};  ///< the chance that a run beats one of the baseline
  Mark mark = Mark::untested;
  std::optional<Scores> scores{};
};

struct FunctionResults {
  ProblemKey problem;
  std::string category;
  std::map<std::string, Performance> results;  ///< by algorithm; one may be missing
  Test kruskal_wallis;
};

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
};

/// Over the functions that all algorithms have run.
struct Ranking {
  std::size_t functions = 0;
  std::string baseline;
  std::vector<Standing> standings;  ///< best first; empty if there is no such function
  Test friedman;
  double critical_difference = 0;
  std::string verdict;  ///< who wins, and whether that is significant
};

/// The functions of one suite, instance and dimension.
struct Panel {
  std::string title;
  std::vector<std::string> algorithms;
  std::vector<FunctionResults> functions;
  Ranking ranking;
};

struct Comparison {
  bool paired = false;
  double zero = 0;
  Ranking overall;
  std::vector<Panel> panels;
  std::vector<std::string> warnings;
};

struct ComparisonOptions {
  std::optional<std::string> baseline{};  ///< by default the algorithm with the best mean rank
  bool paired = false;                    ///< marks by the signed-rank test, not the rank-sum
  bool scores = true;                     ///< they need every trace to be read
  std::function<std::string(const ProblemKey&)> category{};
};

/// Throws BadInput if the baseline is not in the study.
Comparison compare(const Study& study, const ComparisonOptions& options);

}  // namespace deft
