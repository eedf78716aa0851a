// Numbers as people write them in tables: with a decimal point or comma, with marks between
// thousands, and with Fortran's D for the exponent.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "host/config/node.hpp"
#include "minimize/table/table_format.hpp"

namespace deft {

/// Whether the text is a number with either decimal mark.
bool is_written_number(std::string_view text);

/// 1,250 and 1.250 can each mean two numbers. This decides which from the cell's column, or else
/// from the other columns. It must see every cell before it rewrites any.
class DecimalMarks {
 public:
  /// The format must outlive it. `separator` is the one between the fields.
  DecimalMarks(const TableFormat& format, char separator)
      : format_(format), separator_(separator) {}

  /// A column that is not used may confirm a decimal comma, but never makes one a thousands mark.
  void see(std::size_t column, const Node& cell, bool is_used);
  /// Gives a number a decimal point and no other marks. Throws BadInput, or warns, if the table
  /// leaves its meaning open.
  void rewrite(std::size_t column, Node& cell);

 private:
  /// What a column shows of one mark.
  struct Use {
    std::optional<Node>
        as_decimal{};  ///< the first cell that is a number only with this decimal mark
    bool between_thousands = false;  ///< a cell has it there beyond doubt, as in 1,250.5
    std::optional<Node> in_doubt{};  ///< the first cell such as 1,250
  };
  struct Evidence {
    Use point;
    Use comma;
    bool has_plain_tens = false;  ///< a cell such as 740, beside which 1,490 is hardly 1.49
  };

  char mark_for_comma(const Evidence& column, const Node& cell);
  char mark_for_point(const Evidence& column, const Node& cell);
  std::string doubt(const Node& cell, char mark) const;
  void warn_once(const Node& cell, char mark);

  const TableFormat& format_;
  char separator_;
  std::map<std::size_t, Evidence> columns_;
  bool has_decimal_comma_ = false;  // in any column
  bool uses_decimal_point_ = false;
  bool has_warned_ = false;
};

}  // namespace deft
