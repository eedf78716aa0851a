// The stored numbers as rows of CSV or objects of JSON, printed as they are read.
#pragma once

#include <functional>
#include <string>

#include "study/analysis/comparison.hpp"
#include "study/report/record_writer.hpp"

namespace deft {

/// Some tables are as stored, and the others are worked out from what `gather` returns. Throws
/// BadInput for an unknown table. Numbers read back exactly.
void print_records(const Source& source, const std::string& table, RecordFormat format,
                   const std::function<Study()>& gather);

}  // namespace deft
