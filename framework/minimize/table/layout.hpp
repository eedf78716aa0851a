// Works out where a table's header and rows are, and what separates its fields.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "minimize/table/headings.hpp"
#include "minimize/table/records.hpp"

namespace deft {

struct TableLayout {
  char separator = ',';
  Fields headings{};
  std::size_t line = 1;        ///< of the header, or else of the first row
  Lines rows{};                ///< what follows the header and any row of units
  std::size_t rival_line = 0;  ///< of an earlier comment that could be the header as well, if any
  Fields units{};              ///< the cells of the first row of units, if there is one
};

/// The first line that has all the required columns is the header. A title or a comment that
/// happens to name them gives way to a later line, if that too comes before the rows. If no line
/// has them all, the result is that for the line with the most.
TableLayout layout_with_header(std::string_view text, const WantedColumns& columns,
                               LetterCase letter_case);

/// Its rows start at the first line that has a number where the others do, and it has an empty
/// heading for each field of that line. There is none if no line is mostly numbers.
std::optional<TableLayout> layout_without_header(std::string_view text);

}  // namespace deft
