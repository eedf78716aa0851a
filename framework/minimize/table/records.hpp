// Splits the text of a table into lines and fields.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace deft {

using Fields = std::vector<std::string>;

/// In the order in which they are tried. A space stands for any run of spaces and tabs.
inline constexpr std::string_view field_separators = ",;\t| ";

/// A place in a text, at the start of a line.
struct Lines {
  std::string_view rest;
  std::size_t number = 1;

  bool at_end() const { return rest.empty(); }
  std::string_view line() const { return rest.substr(0, rest.find('\n')); }
  void advance();
  /// Moves on to the next line that is neither blank nor a comment, unless it is at one.
  void skip_to_content();
};

/// One row, which is one line unless a quoted field has a line break.
struct TextRecord {
  Fields fields = Fields(1);
  std::size_t size = 0;  ///< in bytes, with the line's end
  std::size_t lines = 1;
  bool closed = true;                 ///< whether its last quote is closed
  std::size_t hidden_separators = 0;  ///< the most inside quotes on any line but the first
};

/// The row at the start of the text, without a comment that follows its last number.
TextRecord record_at(std::string_view text, char separator);

/// Whether the field is empty, or has one of the usual words for a missing value, such as NA.
bool is_missing(std::string_view cell);

/// Whether it has nothing but separators, or is a rule such as ----- or |---|---|.
bool is_blank_line(std::string_view line);
/// Whether it starts with #, % or //, other than in a spreadsheet's error such as #N/A.
bool is_comment_line(std::string_view line);
std::string_view without_comment_mark(std::string_view line);

}  // namespace deft
