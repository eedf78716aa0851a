// The one reader of tables: data, start points and other people's results, as people save them.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/table/headings.hpp"
#include "minimize/table/layout.hpp"
#include "minimize/table/table_format.hpp"

namespace deft {

struct TableRow {
  /// A map with every cell, under the name that its column was asked for by, or else its heading.
  Node all;
  /// A cell for each column that was asked for; null if it is not required and not there.
  std::vector<const Node*> cells;
};

/// It is a text file or the first sheet of a workbook; docs/reference/tables.md lists the forms
/// that it may have. All members throw BadInput, with the line where there is one.
class TableFile {
 public:
  using Visit = std::function<void(const TableRow& row)>;

  explicit TableFile(const std::filesystem::path& file, TableFormat format = {},
                     LetterCase letter_case = LetterCase::ignored);
  /// A table that is not in a file. The name is for messages.
  TableFile(const std::string& name, std::string bytes, TableFormat format, LetterCase letter_case);
  TableFile(const TableFile&) = delete;
  TableFile& operator=(const TableFile&) = delete;

  /// Whether a header has all the required columns.
  bool has(const WantedColumns& columns) const;
  /// All headings of the header that has these columns, as they are written.
  std::vector<std::string> headings(const WantedColumns& columns) const;
  /// The same, each followed by its unit if a row of units has one for it.
  std::vector<std::string> headings_with_units(const WantedColumns& columns) const;
  /// Visits the rows below that header. In a column of numbers, each is rewritten so that
  /// `read_literal` takes it.
  void read(const WantedColumns& columns, const Visit& visit) const;
  /// Visits the rows of a table that is all numbers, and whose header, if any, does not matter.
  void read_matrix(const Visit& visit) const;

  /// Says what is wrong with the header that comes nearest to having these columns.
  std::string fault_of_header(const WantedColumns& columns) const;
  /// The number of columns if the table has no header, and otherwise 0.
  std::size_t unnamed_columns() const;

 private:
  TableLayout layout_for(const WantedColumns& columns) const;
  TableLayout required_layout(const WantedColumns& columns) const;
  void read_rows(const TableLayout& layout, TableRow& row, const std::vector<std::size_t>& numeric,
                 const Visit& visit) const;

  TableFormat format_;
  LetterCase letter_case_;
  Node place_;
  std::string text_;
};

/// The row's first text, if that is a word with which spreadsheets label a row that sums others up,
/// such as Total; otherwise it is empty.
std::string summary_label(const Node& row);

}  // namespace deft
