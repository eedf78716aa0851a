// A table as papers print it: a row for each function, and a column for each algorithm.
#pragma once

#include <vector>

#include "minimize/table/table.hpp"

namespace deft {

/// Makes a row of a table of means, with `algorithm`, `mean` and `std`, of each cell such as 1.2 ±
/// 0.3. `columns` say what a row is of, and the first is the function's. Throws BadInput.
std::vector<Node> rows_of_paper(const TableFile& table, const WantedColumns& columns,
                                const TableFormat& format);

}  // namespace deft
