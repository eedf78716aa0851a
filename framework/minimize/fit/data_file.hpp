// The measurements that a fit sums over.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/table/table.hpp"

namespace deft {

struct DataFiles {
  std::vector<std::filesystem::path> paths;
  TableFormat format{};
  bool skips_missing = false;  ///< whether a row that lacks a value is left out, and not refused
  /// Whether they were given as a list, so that the column `file` counts them.
  bool are_listed = false;
};

struct DataColumn {
  std::string name;
  std::string heading;  ///< as the file has it, with any unit
  std::vector<double> numbers{};
  /// If the column has text, its different texts in order of appearance. The numbers count them.
  std::vector<std::string> labels{};
};

/// The rows of one file after another. It has at least one column and one row.
struct FitData {
  /// Rows on consecutive lines of a file.
  struct Stretch {
    std::size_t first_row;
    Node place;
  };

  std::vector<DataColumn> columns;
  std::vector<Stretch> stretches;

  std::size_t rows() const { return columns[0].numbers.size(); }
  /// Null if there is no such column.
  const DataColumn* find(const std::string& name) const;
  /// The row's file and line, for a message.
  Node place_of(std::size_t row) const;
  std::string csv() const;
  /// It follows from the seed and that text.
  std::uint64_t digest(std::uint64_t seed) const;
};

/// From the keys `data`, `columns`, `decimal` and `missing` of an objective. Throws BadInput.
DataFiles data_files_in(const Node& objective);

/// Reads those of the wanted columns that are there, in the order of the first file. Rows of totals
/// at the end of a file are left out with a warning. Throws BadInput, also if a file has no row
/// left, and std::invalid_argument if no column is there.
FitData read_data(const DataFiles& files, WantedColumns wanted);

}  // namespace deft
