// The tables of a comparison.
#pragma once

#include <string>
#include <vector>

#include "study/report/table.hpp"

namespace deft {

/// Without `with_scores`, it does not mention the competitions' scores.
Table ranking_table(const Ranking& ranking, const std::string& scope, const std::string& label,
                    bool with_scores = true);

/// "51 runs" or "3 to 51 runs"
std::string run_counts(std::size_t least, std::size_t most);

/// Mean errors with marks, and totals for all functions and each class. If the comparison is of
/// something other than errors, numbers are written as usual and the caption calls none better.
Table error_table(const Comparison& comparison, const Panel& panel, bool with_deviations = true,
                  bool is_of_errors = true);

/// The feasible rates, if there are constraints, and the success rates, if the optimum is known.
std::vector<Table> rate_tables(const Panel& panel);

/// Medians, best and worst errors, the tests for each function, and the time taken.
std::vector<Table> detail_tables(const Comparison& comparison, const Panel& panel);

Table time_table(const Panel& panel);

/// All of the above, in the order of a paper. Each inner list belongs together.
std::vector<std::vector<Table>> all_tables(const Comparison& comparison);

}  // namespace deft
