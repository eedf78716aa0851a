// Aligned columns for the terminal.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace deft::cli {

using Row = std::vector<std::string>;

/// Prints rows of equal length to standard output.
void print_table(const std::vector<Row>& rows, std::size_t indent = 0);

/// As above, but a table too wide for a terminal comes in pieces, each with the first column.
void print_wide_table(const std::vector<Row>& rows);

/// Three significant digits, as papers print them.
std::string short_number(double value);

}  // namespace deft::cli
