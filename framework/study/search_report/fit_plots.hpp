// A fit's data with its curve, and its residuals.
#pragma once

#include <vector>

#include "study/report/plots.hpp"
#include "study/search_report/stored_search.hpp"

namespace deft {

/// The search must have a best point. There are none unless it is a fit, or has stored residuals.
std::vector<Plot> fit_plots(const StoredSearch& search);

}  // namespace deft
