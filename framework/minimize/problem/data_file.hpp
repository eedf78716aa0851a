// The measurements that a fit sums over.
#pragma once

#include <filesystem>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/table/table.hpp"

namespace deft {

struct DataFile {
  std::filesystem::path path;
  TableFormat format{};
  bool skips_missing = false;  ///< whether a row that lacks a value is left out, and not refused
};

/// From the keys `data`, `columns`, `decimal` and `missing` of an objective. Throws BadInput.
DataFile data_file_in(const Node& objective);

/// Those of the wanted columns that are there, in the order of the file. Rows of totals at the end
/// are left out with a warning. Throws BadInput, also if no row is left.
std::vector<Expression::Column> read_data(const DataFile& file, const WantedColumns& wanted);

}  // namespace deft
