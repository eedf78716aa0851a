// CSV files of results: a row for each run, or a row with the mean and deviation of many.
#pragma once

#include <filesystem>

#include "study/analysis/source.hpp"

namespace deft {

/// A table of means without the column `suite` leaves its problems' suites empty. Throws BadInput.
Source read_csv_results(const std::filesystem::path& file);

}  // namespace deft
