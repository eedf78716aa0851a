// The evaluations of a `deft minimize`, as CSV or JSON.
#pragma once

#include "minimize/history/history.hpp"
#include "study/report/record_writer.hpp"

namespace deft {

void print_history(const StoredHistory& history, RecordFormat format);

}  // namespace deft
