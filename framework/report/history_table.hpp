// The evaluations of a `deft minimize`, as CSV or JSON.
#pragma once

#include "report/record_writer.hpp"
#include "task/history.hpp"

namespace deft {

void print_history(const StoredHistory& history, RecordFormat format);

}  // namespace deft
