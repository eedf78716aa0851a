// Reads tables as spreadsheets save them.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "host/config/node.hpp"
#include "host/support/text.hpp"

namespace deft {

/// The header is the first row that has all the columns asked for, in any order and letter case.
/// Blank rows are skipped. Fields are separated by commas, or else by semicolons or tabs, with
/// which numbers may have decimal commas. A quoted field may have line breaks. Throws BadInput.
class CsvFile {
 public:
  using Columns = std::vector<std::string>;  ///< as keys
  /// Makes a key of a heading.
  using KeyOf = std::function<std::string(std::string_view heading)>;

  explicit CsvFile(const std::filesystem::path& file, KeyOf key_of = lowercase);

  bool has(const Columns& columns) const;
  /// The names of all columns, as they are written.
  std::vector<std::string> header(const Columns& columns) const;
  /// Visits each row as a map from key to field.
  void read(const Columns& columns, const std::function<void(const Node& row)>& visit) const;

 private:
  KeyOf key_of_;
  Node place_;
  std::string text_;
};

inline void read_csv(const std::filesystem::path& file, const CsvFile::Columns& columns,
                     const std::function<void(const Node& row)>& visit) {
  CsvFile(file).read(columns, visit);
}

/// With plain spaces and minus signs for those of typesetting, and without invisible characters.
std::string with_plain_marks(std::string_view text);

}  // namespace deft
