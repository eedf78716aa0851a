// Decides whether a claim holds. docs/reference/studies.md states the rules.
#pragma once

#include <string>
#include <vector>

#include "study/reproduction/evidence.hpp"

namespace deft {

/// From the worst for the claim to the best, so that the least of several decides them all.
enum class Holds { no, unclear, yes };

/// "does not hold", "cannot tell" or "holds"
const char* in_words(Holds verdict);

/// The verdict on a claim in one group of its scope.
struct Finding {
  Holds verdict = Holds::unclear;
  std::string basis;    ///< the group and its number of runs
  std::string reasons;  ///< whole sentences with the figures
};

std::vector<Finding> findings_on(const Claim& claim, const StudyResults& results);

/// Kruskal and Wallis's ranking. `rows[i][j]` is the result of algorithm j on problem i. All
/// results are ranked together, and each algorithm gets the mean of its ranks.
std::vector<double> pooled_ranks(const std::vector<Sample>& rows);

}  // namespace deft
