// The stored numbers as rows of CSV or objects of JSON, printed as they are read.
#pragma once

#include <functional>
#include <string>

#include "study/analysis/comparison.hpp"
#include "study/report/record_writer.hpp"

namespace deft {

/// `table` is runs, traces, points or contributions, which are as stored, or summaries, which come
/// from `summarise`. Throws BadInput for any other. Numbers read back exactly.
void print_records(const Source& source, const std::string& table, RecordFormat format,
                   const std::function<Comparison()>& summarise);

}  // namespace deft
