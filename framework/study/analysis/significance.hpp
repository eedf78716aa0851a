// Tests of significance. All are two-sided. docs/reference/statistics.md says which method is used
// where.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "study/analysis/samples.hpp"

namespace deft {

inline constexpr double significance_level = 0.05;

struct Test {
  std::optional<double> p{};
  double statistic = 0;
  std::string method{};  ///< how p was found or, if there is none, why

  bool significant() const { return p && *p < significance_level; }
};

/// Wilcoxon's rank-sum (Mann and Whitney's) test. The statistic is U: the pairs in which a's value
/// is the greater, ties counting half.
Test rank_sum(const Sample& a, const Sample& b);

/// Whether samples of these sizes can differ significantly at all.
bool rank_sum_can_tell(std::size_t m, std::size_t n);
bool signed_rank_can_tell(std::size_t pairs);

/// Welch's t-test, for when only the moments are known. The means count as closer by `slack`.
Test welch(const Moments& a, const Moments& b, double slack = 0);

/// Vargha and Delaney's A: the chance that a value of `a` is less than one of `b`, ties counting
/// half.
double chance_of_less(const Sample& a, const Sample& b);

struct SignedRanks {
  double less = 0;  ///< the rank sum of the pairs in which a is less
  double greater = 0;
  Test test;
};

/// Wilcoxon's signed-rank test on the pairs (a[i], b[i]). Equal pairs are dropped.
SignedRanks signed_rank(const Sample& a, const Sample& b);

Test kruskal_wallis(const std::vector<Sample>& samples);

/// `rows[i][j]` is the result of algorithm j on problem i. There is at least one row.
std::vector<double> mean_ranks(const std::vector<Sample>& rows);
Test friedman(const std::vector<Sample>& rows);
/// Whether two of Friedman's mean ranks differ, uncorrected.
Test rank_difference(double difference, std::size_t algorithms, std::size_t problems);
/// Nemenyi's: mean ranks that are further apart differ significantly, among all pairs.
double critical_difference(std::size_t algorithms, std::size_t problems);

/// Corrects a family of tests by Holm's method.
std::vector<Test> holm(std::vector<Test> tests);

}  // namespace deft
