// The tables of a comparison.
#pragma once

#include <string>
#include <vector>

#include "study/report/table.hpp"

namespace deft {

Table ranking_table(const Ranking& ranking, const std::string& scope);

/// Mean errors with marks, and totals for all functions and each class.
Table error_table(const Comparison& comparison, const Panel& panel, bool with_deviations = true);

/// Medians, best and worst errors, and the tests for each function.
std::vector<Table> detail_tables(const Panel& panel);

/// All of the above, in the order of a paper. Each inner list belongs together.
std::vector<std::vector<Table>> all_tables(const Comparison& comparison);

}  // namespace deft
