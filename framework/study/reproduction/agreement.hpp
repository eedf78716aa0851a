// How well an algorithm's errors agree with its column in a paper, at the end or on the way.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "study/analysis/published.hpp"
#include "study/reproduction/evidence.hpp"

namespace deft {

/// The numbers of the functions, by how our mean stands to the paper's.
struct Agreement {
  std::size_t evaluations = 0;
  std::vector<std::size_t> better{};
  std::vector<std::size_t> matching{};
  std::vector<std::size_t> worse{};

  std::size_t functions() const { return better.size() + matching.size() + worse.size(); }
};

/// As `judge` does, for a row of a table whose deviation may be missing.
Verdict judge(const Moments& ours, const Reported& paper);

/// Over the functions for which the paper has a figure.
Agreement final_agreement(const Evidence& evidence, const StudyFile& file,
                          const std::string& algorithm);

/// With the best errors after 1, 2, 3 and 5 times each power of ten, from a hundredth of the budget
/// on, and at the end.
std::vector<Agreement> agreement_by_budget(const Evidence& evidence, const StudyFile& file,
                                           const std::string& algorithm);

/// The first of those that match on the most functions.
const Agreement& closest_of(const std::vector<Agreement>& agreements);

}  // namespace deft
