#include "study/analysis/number_grid.hpp"

#include <fmt/format.h>

#include <limits>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/table/table.hpp"

namespace deft {

NumberGrid::NumberGrid(std::filesystem::path file, const TableFormat& format)
    : file_(std::move(file)) {
  TableFile(file_, format).read_matrix([&](const TableRow& row) {
    std::vector<double>& numbers = numbers_.emplace_back();
    for (const Node& cell : row.all.items) {
      const auto number = same_name(cell.text, "inf") ? std::numeric_limits<double>::infinity()
                                                      : to_number(cell.text);
      if (!number) cell.expected("a number");
      numbers.push_back(*number);
    }
    lines_.push_back(row.all.line);
  });
  if (numbers_.empty()) throw BadInput(file_.string() + " has no row of numbers");
}

void NumberGrid::fail(std::size_t row, std::size_t column, std::string_view message) const {
  throw BadInput(
      fmt::format("{}:{}: {}", file_.string(), lines_.at(transposed_ ? column : row), message));
}

}  // namespace deft
