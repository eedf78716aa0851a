#include "cli/table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deft::cli {
namespace {

constexpr std::size_t gap = 2;
constexpr std::size_t page_width = 100;

std::size_t letters(const std::string& utf8) {
  const auto starts_letter = [](unsigned char byte) { return (byte & 0xc0U) != 0x80U; };
  return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), starts_letter));
}

std::vector<std::size_t> widths_of(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t c = 0; c < row.size(); ++c)
      widths[c] = std::max(widths[c], letters(row[c]) + gap);
  }
  return widths;
}

}  // namespace

void print_table(const std::vector<Row>& rows, std::size_t indent) {
  const auto widths = widths_of(rows);
  for (const Row& row : rows) {
    std::string line(indent, ' ');
    for (std::size_t c = 0; c < row.size(); ++c) {
      line.append(row[c]).append(widths[c] - letters(row[c]), ' ');
    }
    fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
  }
}

void print_wide_table(const std::vector<Row>& rows) {
  const auto widths = widths_of(rows);
  for (std::size_t column = 1; column < widths.size();) {
    if (column > 1) fmt::print("\n");
    std::vector<Row> piece;
    piece.reserve(rows.size());
    for (const Row& row : rows) piece.push_back({row.front()});
    std::size_t width = widths.front();
    do {
      for (std::size_t r = 0; r < rows.size(); ++r) piece[r].push_back(rows[r][column]);
      width += widths[column++];
    } while (column < widths.size() && width + widths[column] <= page_width);
    print_table(piece);
  }
}

std::string short_number(double value) { return value == 0 ? "0" : fmt::format("{:.2e}", value); }

}  // namespace deft::cli
