// A table of text, and its form in each kind of output.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "study/analysis/comparison.hpp"

namespace deft {

struct Cell {
  Cell(std::string content) : text(std::move(content)) {}
  Cell(const char* content) : text(content) {}

  std::string text;
  std::string aside{};  ///< a lesser figure, such as a deviation
  std::string name{};   ///< what the text stands for; only a web page has room for it
  bool bold = false;
  bool is_quoted = false;  ///< whether the figure is a paper's; a web page sets it apart
  Mark mark = Mark::untested;
};

using Row = std::vector<Cell>;

/// All rows are equally long.
struct Table {
  std::vector<Row> rows;   ///< the header first
  std::size_t totals = 0;  ///< how many of the last rows sum up the others
  std::string title{};
  std::string caption{};
  std::string label{};  ///< for LaTeX, as escape::file_name spells it
};

/// Three significant digits, as papers print them.
std::string short_number(double value);

/// Three significant digits, or the whole number from 1,000 up, for counts and times.
std::string three_digits(double value);

/// "+", "=", "-" or nothing.
std::string symbol_of(Mark mark);

/// Aligned columns, however wide they come out. Bold is a star.
std::string aligned(const std::vector<Row>& rows, std::size_t indent = 0);

// A table too wide for a terminal or a page comes in pieces, each with the first column.
std::string to_text(const Table& table);
std::string to_latex(const Table& table);
std::string to_markdown(const Table& table);
std::string to_html(const Table& table);

}  // namespace deft
