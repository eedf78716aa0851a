#include "minimize/table/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "host/config/limits.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/table/decimal_marks.hpp"
#include "minimize/table/row_cursor.hpp"
#include "minimize/table/table_text.hpp"

namespace deft {

TableFile::TableFile(const std::filesystem::path& file, TableFormat format, LetterCase letter_case)
    : format_(std::move(format)),
      letter_case_(letter_case),
      place_{.type = Node::Type::map, .file = std::make_shared<const std::filesystem::path>(file)},
      text_(table_text(read_file(file, limits::table_size), file)) {}

TableFile::TableFile(const std::string& name, std::string bytes, TableFormat format,
                     LetterCase letter_case)
    : format_(std::move(format)),
      letter_case_(letter_case),
      place_{.type = Node::Type::map, .file = std::make_shared<const std::filesystem::path>(name)},
      text_(table_text(std::move(bytes), name)) {}

TableLayout TableFile::layout_for(const WantedColumns& columns) const {
  if (format_.columns.empty()) return layout_with_header(text_, columns, letter_case_);
  TableLayout layout =
      layout_without_header(text_).value_or(TableLayout{.headings = format_.columns});
  if (layout.headings.size() != format_.columns.size()) {
    throw BadInput(fmt::format("{}:{}: {} columns are named, but this row has {}",
                               place_.file->string(), layout.line, format_.columns.size(),
                               layout.headings.size()));
  }
  layout.headings = format_.columns;
  return layout;
}

TableLayout TableFile::required_layout(const WantedColumns& columns) const {
  TableLayout layout = layout_for(columns);
  if (HeadingMatch(layout.headings, columns, letter_case_).is_complete()) return layout;
  throw BadInput(fault_of_header(columns));
}

bool TableFile::has(const WantedColumns& columns) const {
  return HeadingMatch(layout_for(columns).headings, columns, letter_case_).is_complete();
}

std::vector<std::string> TableFile::headings(const WantedColumns& columns) const {
  return required_layout(columns).headings;
}

std::vector<std::string> TableFile::headings_with_units(const WantedColumns& columns) const {
  TableLayout layout = required_layout(columns);
  for (std::size_t c = 0; c < layout.units.size() && layout.units.size() == layout.headings.size();
       ++c) {
    const std::string& unit = layout.units[c];
    if (is_missing(unit)) continue;
    layout.headings[c] += unit[0] == '(' || unit[0] == '[' ? ' ' + unit : " (" + unit + ')';
  }
  return layout.headings;
}

std::size_t TableFile::unnamed_columns() const {
  const std::optional<TableLayout> layout = layout_without_header(text_);
  if (!layout || !format_.columns.empty()) return 0;
  Lines first{text_};
  first.skip_to_content();
  return first.number == layout->line ? layout->headings.size() : 0;
}

std::string TableFile::fault_of_header(const WantedColumns& columns) const {
  const TableLayout layout = layout_for(columns);
  const HeadingMatch match(layout.headings, columns, letter_case_);
  Node place = place_;
  place.line = layout.line;
  const auto names = [](const std::vector<std::string>& all) {
    return fmt::format("column{} {}", all.size() > 1 ? "s" : "", fmt::join(all, ", "));
  };
  const std::string found = listed_headings(layout.headings);
  if (!match.repeated.empty()) {
    return place.located(fmt::format("the header repeats the {}; its headings are {}",
                                     names(match.repeated), found));
  }
  const bool has_none =
      std::ranges::none_of(match.places, [](auto& each) { return each.has_value(); });
  const std::size_t count = has_none ? unnamed_columns() : 0;
  const std::string hint = format_.columns_hint.empty() ? "" : ", or " + format_.columns_hint;
  if (count > 0 && (found.empty() || count != layout.headings.size())) {
    return place.located(
        fmt::format("the table has {} columns but no header that names the {}; add one{}", count,
                    names(match.missing), hint));
  }
  if (found.empty()) return place.located("expected a table, found no header and no rows");
  return place.located(
      fmt::format("the header lacks the {}; its headings are {}{}", names(match.missing), found,
                  count > 0 ? ". If that is only a comment, add a header" + hint : ""));
}

void TableFile::read(const WantedColumns& columns, const Visit& visit) const {
  const TableLayout layout = required_layout(columns);
  const HeadingMatch match(layout.headings, columns, letter_case_);
  TableRow row{place_, {}};
  row.all.line = layout.line;
  if (layout.rival_line > 0) {
    warn(
        row.all.located(fmt::format("this comment is taken for the header, and not that on line "
                                    "{}, which has the columns in another order",
                                    layout.rival_line)));
  }
  for (const std::string& doubt : match.doubts) warn(row.all.located(doubt));
  for (const std::string& heading : layout.headings) {
    // A second heading with a wanted name must not be found in place of the first.
    const bool is_wanted =
        std::ranges::any_of(columns, [&](auto& each) { return same_name(each.name, heading); });
    row.all.items.push_back({Node::Type::scalar, place_.file, 0, is_wanted ? "" : heading});
  }
  std::vector<std::size_t> numeric;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    const std::optional<std::size_t> place = match.places[c];
    row.cells.push_back(place ? &row.all.items[*place] : nullptr);
    if (place) row.all.items[*place].key = columns[c].name;
    if (place && columns[c].has_numbers) numeric.push_back(*place);
  }
  read_rows(layout, row, numeric, visit);
}

void TableFile::read_matrix(const Visit& visit) const {
  const std::optional<TableLayout> layout = layout_without_header(text_);
  if (!layout) throw BadInput(place_.file->string() + " has no row of numbers");
  TableRow row{place_, {}};
  row.all.items.resize(layout->headings.size(), {Node::Type::scalar, place_.file});
  std::vector<std::size_t> numeric(layout->headings.size());
  std::iota(numeric.begin(), numeric.end(), 0);
  read_rows(*layout, row, numeric, visit);
}

void TableFile::read_rows(const TableLayout& layout, TableRow& row,
                          const std::vector<std::size_t>& numeric, const Visit& visit) const {
  // The columns of a matrix are all of one kind, so they settle the decimal mark together.
  const auto group_of = [&](std::size_t column) { return row.cells.empty() ? 0 : column; };
  std::vector<bool> is_used(row.all.items.size());
  for (const std::size_t column : numeric) is_used[column] = true;
  DecimalMarks marks(format_, layout.separator);
  for (RowCursor rows(layout); rows.next(row.all);) {
    for (std::size_t i = 0; i < is_used.size(); ++i)
      marks.see(group_of(i), row.all.items[i], is_used[i]);
  }
  for (RowCursor rows(layout); rows.next(row.all);) {
    for (const std::size_t column : numeric) marks.rewrite(group_of(column), row.all.items[column]);
    visit(row);
  }
}

std::string summary_label(const Node& row) {
  constexpr std::array<std::string_view, 22> labels{
      "total",  "totals",     "subtotal", "grand total", "sum",    "σ",     "Σ",  "∑",
      "mean",   "average",    "avg",      "median",      "std",    "stdev", "sd", "summe",
      "gesamt", "mittelwert", "somme",    "moyenne",     "totale", "合计"};
  const auto first =
      std::ranges::find_if(row.items, [](const Node& cell) { return !cell.text.empty(); });
  if (first == row.items.end() || first->text[0] <= '9') return "";
  std::string label = lowercase(first->text);
  if (label.ends_with(':') || label.ends_with('.')) label.pop_back();
  return std::ranges::count(labels, label) > 0 ? first->text : "";
}

}  // namespace deft
