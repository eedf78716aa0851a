// The layout of the CEC competitions' result files: a column for each run, a row for each
// checkpoint.
#pragma once

#include <deft/rulebook.hpp>
#include <deft/suite.hpp>

#include <cstddef>
#include <vector>

namespace deft {

enum class Competition {
  of_suite,  ///< what the suite's rulebook says, or else as in 2014
  of_2014,   ///< 14 shares of the budget; also 2017
  of_2024,   ///< the 1000 thousandths; also 2025
  of_2026,   ///< the first population, then the 1000 thousandths
};

inline constexpr std::size_t dimension_since_2024 = 30;

/// Since 2024 the numbers in file names close the gap that a withdrawn function leaves.
inline bool closes_gaps(Competition competition) {
  return competition == Competition::of_2024 || competition == Competition::of_2026;
}

struct FileLayout {
  std::vector<std::size_t> checkpoints;
  /// A last row has the evaluations to success, and no error is written below that of success.
  bool ends_with_evaluations = false;

  std::size_t rows() const { return checkpoints.size() + (ends_with_evaluations ? 1 : 0); }
};

FileLayout layout_of(Competition competition, const Rulebook& rulebook, std::size_t dimension,
                     std::size_t budget, std::size_t first_population);

/// Those that are not withdrawn, in order.
std::vector<std::size_t> current_functions(const Suite& suite);

}  // namespace deft
