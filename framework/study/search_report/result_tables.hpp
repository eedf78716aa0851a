// The tables in the report on a `deft minimize`.
#pragma once

#include <string>

#include "study/report/table.hpp"
#include "study/search_report/stored_search.hpp"

namespace deft {

/// What was solved, and how.
Table setup_table(const StoredSearch& search);

// These need a best point. A table that has nothing to say has only its header.
Table variable_table(const StoredSearch& search);
Table constraint_table(const StoredSearch& search);
Table goodness_table(const StoredSearch& search);
Table correlation_table(const StoredSearch& search);
/// The best points that are not mere repeats of a better one.
Table best_points_table(const StoredSearch& search);

}  // namespace deft
