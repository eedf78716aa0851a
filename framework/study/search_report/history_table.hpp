// The evaluations of a `deft minimize`, and its fitted curve, as CSV or JSON.
#pragma once

#include "minimize/history/history.hpp"
#include "study/report/record_writer.hpp"
#include "study/search_report/stored_search.hpp"

namespace deft {

void print_history(const StoredHistory& history, RecordFormat format);

/// A row for each of a fit's, with its columns, the model and the residual. Throws BadInput if the
/// search was no fit.
void print_fit(const StoredSearch& search, RecordFormat format);

}  // namespace deft
