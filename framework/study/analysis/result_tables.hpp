// Tables of results: a row for each run, or a row with the mean and deviation of many.
#pragma once

#include <filesystem>

#include "host/config/node.hpp"
#include "minimize/table/table.hpp"
#include "study/analysis/source.hpp"

namespace deft {

/// What the table does not say stays open: a suite is empty, and a dimension or a number of runs is
/// 0. Throws BadInput.
Source read_result_table(const std::filesystem::path& file, const TableFormat& format);

/// Whether the file is a table with a column that names functions. Throws BadInput.
bool is_result_table(const std::filesystem::path& file, const TableFormat& format);

/// The columns of a table of means, with the other headings that they may have.
WantedColumns columns_of_means();

/// A function's number, from a cell such as 7, F7 or g07. Throws BadInput.
std::size_t function_in(Node cell);

}  // namespace deft
