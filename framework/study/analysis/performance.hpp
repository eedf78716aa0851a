// The statistics of one function.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "study/analysis/fixed_target.hpp"
#include "study/analysis/significance.hpp"
#include "study/analysis/study.hpp"

namespace deft {

/// Of an algorithm, against the baseline.
enum class Mark { untested, win, tie, loss };

/// One algorithm on one function. The tests are against the baseline, and empty for it.
struct Performance {
  Moments moments;
  double tied_mean = 0;  ///< for ranks: equal to the means that count as tied with it
  // A paper's table may lack these.
  std::optional<double> median{};
  std::optional<double> best{};
  std::optional<double> worst{};
  std::optional<Attainment> attainment{};

  Test rank_sum{};
  Test signed_rank{};
  std::optional<double> effect{};  ///< the chance that a run beats one of the baseline
  std::optional<Test> welch{};     ///< in place of these three, where the runs are not known
  Mark mark = Mark::untested;
  bool has_too_few_runs = false;  ///< for the test behind the marks ever to be significant

  std::optional<Scores> scores{};
  std::optional<double> points{};  ///< see points_by_runs
};

struct FunctionResults {
  ProblemKey problem;
  std::string name;  ///< empty unless the suite names its functions
  std::string category;
  std::map<std::string, Performance> results;  ///< by algorithm; one may be missing
  Test kruskal_wallis;
  bool has_rounded_times = false;  ///< some trace knows its time to a target only roughly
};

/// Without `traces` it leaves out the scores and running times, which need every trace to be read.
FunctionResults describe_function(const Study& study, const ProblemKey& problem, bool traces);

/// With `paired`, the marks come from the signed-rank test, not the rank-sum test.
void test_against(FunctionResults& function, const std::string& baseline, const Study& study,
                  bool paired);

}  // namespace deft
