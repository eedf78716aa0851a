#include "study/analysis/paper_table.hpp"

#include <array>
#include <optional>
#include <set>

#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/table/decimal_marks.hpp"

namespace deft {
namespace {

/// The two numbers of a cell such as "1.2 ± 0.3" or "1.2 (0.3)", which a mark of significance may
/// follow. Nothing if the cell is of another kind.
std::optional<std::array<std::string, 2>> mean_and_deviation(std::string_view cell) {
  for (const std::string_view sign : {"±", "+/-", "+-", "$\\pm$", "("}) {
    const std::size_t place = cell.find(sign);
    if (place == std::string_view::npos) continue;
    const std::string_view mean = trimmed(cell.substr(0, place));
    std::string_view deviation = cell.substr(place + sign.size());
    deviation = trimmed(deviation.substr(0, deviation.find_last_of("0123456789") + 1));
    if (is_written_number(mean) && is_written_number(deviation))
      return std::array{std::string(mean), std::string(deviation)};
  }
  return std::nullopt;
}

/// The mean and the deviation come last.
Node row_of_means(const TableRow& row, const Node& cell,
                  const std::array<std::string, 2>& numbers) {
  Node means{Node::Type::map, cell.file, cell.line};
  for (const Node* about : row.cells) {
    if (about != nullptr) means.items.push_back(*about);
  }
  for (const auto& [key, text] :
       {std::pair("algorithm", cell.key), {"mean", numbers[0]}, {"std", numbers[1]}}) {
    means.items.push_back({Node::Type::scalar, cell.file, cell.line, key, text});
  }
  return means;
}

}  // namespace

std::vector<Node> rows_of_paper(const TableFile& table, const WantedColumns& columns,
                                const TableFormat& format) {
  std::vector<Node> rows;
  DecimalMarks marks(format, '\t');
  std::vector<Node> summaries;
  std::set<std::size_t> algorithm_places;
  table.read(columns, [&](const TableRow& row) {
    // Below the functions come rows such as the mean ranks.
    if (row.cells[0]->text.find_first_of("0123456789") == std::string::npos)
      return summaries.push_back(*row.cells[0]);
    for (std::size_t place = 0; place < row.all.items.size(); ++place) {
      const Node& cell = row.all.items[place];
      const auto numbers = mean_and_deviation(cell.text);
      if (!numbers && algorithm_places.contains(place) && !is_missing(cell.text))
        cell.expected("a mean and a deviation, as in 1.2 ± 0.3");
      if (!numbers) continue;
      algorithm_places.insert(place);
      Node& means = rows.emplace_back(row_of_means(row, cell, *numbers));
      for (const Node& number : std::span(means.items).last(2)) marks.see(0, number, true);
    }
  });
  for (Node& row : rows) {
    for (Node& number : std::span(row.items).last(2)) marks.rewrite(0, number);
  }
  if (!rows.empty() && !summaries.empty())
    warn(summaries[0].located("rows such as this one name no function, and are left out"));
  return rows;
}

}  // namespace deft
