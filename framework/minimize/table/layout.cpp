#include "minimize/table/layout.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "host/config/limits.hpp"
#include "host/support/text.hpp"
#include "minimize/table/decimal_marks.hpp"

namespace deft {
namespace {

bool is_number_cell(const std::string& cell) {
  return is_written_number(cell) || same_name(cell, "inf");
}

/// Whether any word starts as a measurement does, and not as a unit such as 1/s.
bool has_figure(std::string_view line) {
  while (!line.empty()) {
    const std::string_view word = line.substr(0, line.find_first_of(field_separators));
    line.remove_prefix(std::min(word.size() + 1, line.size()));
    const std::string_view bare =
        word.substr(std::min(word.find_first_not_of("\"+-.<>"), word.size()));
    if (!bare.empty() && bare[0] >= '0' && bare[0] <= '9' && !bare.starts_with("1/") &&
        !bare.starts_with("10^"))
      return true;
  }
  return false;
}

bool has_only_figures(std::string_view line) {
  return has_figure(line) &&
         line.find_first_not_of("0123456789+-.eE\",;\t| ") == std::string_view::npos;
}

std::size_t width_of(const Fields& fields) {
  const auto last = std::find_if(fields.rbegin(), fields.rend(),
                                 [](const std::string& field) { return !field.empty(); });
  return static_cast<std::size_t>(fields.rend() - last);
}

/// The first row with figures, if at most two rows without any come before it.
Lines first_row(Lines below_header) {
  below_header.skip_to_content();
  Lines row = below_header;
  for (int skipped = 0; skipped <= 2; ++skipped, row.advance(), row.skip_to_content()) {
    if (has_figure(row.line())) return row;
  }
  return below_header;
}

/// A row without figures holds units if it has a word or a dash where the next has numbers. It is a
/// row with a fault if it has a spreadsheet's error there, or a label and at most one word.
bool are_units(const Fields& cells, const Fields& next) {
  std::size_t words = 0;
  bool has_dash = false;
  bool has_label = false;
  for (std::size_t i = 0; i < std::min(cells.size(), next.size()); ++i) {
    const std::string& cell = cells[i];
    if (!is_number_cell(next[i])) {
      has_label = has_label || !is_missing(cell);
      continue;
    }
    const char32_t first = first_character(cell).code;
    if (first == '#' || (first >= U'０' && first <= U'９') || lowercase(cell).ends_with("inf"))
      return false;
    has_dash = has_dash || cell == "-";
    words += is_missing(cell) ? 0U : 1U;
  }
  return has_label ? words > 1 : words > 0 || has_dash;
}

void take_units(TableLayout& layout) {
  const Lines first = first_row(layout.rows);
  const Fields numbers = record_at(first.line(), layout.separator).fields;
  Lines next = layout.rows;
  for (next.skip_to_content(); next.number < first.number; next.skip_to_content()) {
    const Fields cells = record_at(next.line(), layout.separator).fields;
    if (!are_units(cells, numbers)) break;
    if (layout.units.empty()) layout.units = cells;
    next.advance();
    layout.rows = next;
  }
}

/// Words between spaces, where one in brackets is the unit of the word before it.
Fields words_with_units(std::string_view line) {
  Fields headings;
  bool is_open = false;
  for (const std::string& word : record_at(line, ' ').fields) {
    const bool opens = word.starts_with('(') || word.starts_with('[');
    if ((is_open || opens) && !headings.empty()) {
      headings.back() += ' ' + word;
    } else {
      headings.push_back(word);
    }
    is_open = (is_open || word.find_first_of("([") != std::string::npos) && !word.ends_with(')') &&
              !word.ends_with(']');
  }
  return headings;
}

/// Headings that have spaces of their own, and wider gaps between them.
Fields between_gaps(std::string_view line) {
  Fields headings;
  for (line = trimmed(line); !line.empty(); line = trimmed(line)) {
    headings.emplace_back(trimmed(line.substr(0, std::min(line.find("  "), line.find('\t')))));
    line.remove_prefix(headings.back().size());
  }
  return headings;
}

/// Every way to take this line for a header.
std::vector<TableLayout> readings_of(Lines at) {
  // Further down a header counts as one line, or a file of open quotes would take for ever.
  constexpr std::size_t lines_with_breaks = 20;
  const std::string_view line = without_comment_mark(at.line());
  const std::string_view rest = at.rest.substr(at.line().size() - line.size());
  Lines below = at;
  below.advance();
  std::vector<TableLayout> readings;
  for (const char separator : field_separators.substr(0, field_separators.find(' '))) {
    const bool is_absent =
        line.find(separator) == std::string_view::npos && line.find('"') == std::string_view::npos;
    if (is_absent && separator != ',') continue;
    TextRecord record = record_at(at.number < lines_with_breaks ? rest : line, separator);
    if (!record.closed) record = record_at(line, separator);
    const Lines rows =
        record.lines > 1 ? Lines{rest.substr(record.size), at.number + record.lines} : below;
    readings.push_back({separator, std::move(record.fields), at.number, rows});
  }
  if (line.find_first_of(" \t") == std::string_view::npos) return readings;
  readings.push_back({' ', words_with_units(line), at.number, below});
  readings.push_back({' ', between_gaps(line), at.number, below});
  return readings;
}

/// R and pandas give the names of the rows no heading. R puts them in quotes, and pandas leaves the
/// header blank above them.
bool has_row_names(std::string_view header, std::string_view row) {
  const std::size_t end_of_name = row.find(' ', row.find_first_not_of(' '));
  return (row.starts_with('"') && header.starts_with('"') && !row.ends_with('"')) ||
         (row.starts_with("0 ") && header.find_first_not_of(' ') > end_of_name);
}

/// Looks for a separator that gives the first row a field for each heading. It can differ from the
/// header's own, as when NumPy writes "# t y" above rows with commas.
bool fit_to_rows(TableLayout& layout, std::string_view header) {
  const Lines row = first_row(layout.rows);
  if (row.at_end()) return true;
  for (const char separator : layout.separator + std::string(field_separators)) {
    const Fields fields = record_at(row.rest.substr(0, limits::file_size), separator).fields;
    const bool is_own = separator == layout.separator;
    const bool has_other_separator = separator == ' ' && fields.size() > 1 &&
                                     (fields[0].ends_with(',') || fields[0].ends_with(';'));
    if (has_other_separator) continue;
    if (is_own && fields.size() == layout.headings.size() + 1 && !fields.back().empty() &&
        has_row_names(header, row.line()))
      layout.headings.insert(layout.headings.begin(), "");
    if (fields.size() < width_of(layout.headings) || width_of(fields) > layout.headings.size() ||
        (!is_own && std::ranges::none_of(fields, is_number_cell)))
      continue;
    layout.separator = separator;
    return true;
  }
  return false;
}

/// The separator and the places of the numbers among the fields.
using RowShape = std::pair<char, std::vector<bool>>;

/// By the separator that makes the greatest share of the fields numbers, if that is at least half.
std::optional<RowShape> shape_of(std::string_view line) {
  std::optional<RowShape> best;
  double best_share = 0.49;
  // In a tie a comma is a decimal mark, unless nothing else separates the line's fields.
  for (const char separator : std::string_view(";\t| ,")) {
    const Fields fields = record_at(line, separator).fields;
    if (fields.size() < 2 && separator != ',') continue;
    RowShape shape{separator, {}};
    for (const std::string& field : fields) shape.second.push_back(is_number_cell(field));
    const auto filled =
        std::ranges::count_if(fields, [](auto& field) { return !is_missing(field); });
    const double share = static_cast<double>(std::ranges::count(shape.second, true)) /
                         static_cast<double>(std::max<std::ptrdiff_t>(filled, 1));
    if (share <= best_share) continue;
    best = std::move(shape);
    best_share = share;
  }
  return best;
}

/// Sees the lines from the top, and keeps the one that is most likely the header.
class HeaderSearch {
 public:
  HeaderSearch(const WantedColumns& columns, LetterCase letter_case)
      : columns_(columns), letter_case_(letter_case) {}

  /// Returns whether a later line could still be the header.
  bool see(Lines at) {
    if (found_ && at.number >= first_row(found_->rows).number) return false;
    if (is_blank_line(at.line()) || has_only_figures(at.line())) return true;
    const bool is_comment = is_comment_line(at.line());
    std::optional<TableLayout> plain;
    for (TableLayout& layout : readings_of(at)) {
      const bool is_spaced = layout.separator == ' ';
      const bool fits = fit_to_rows(layout, at.line());
      const HeadingMatch match(layout.headings, columns_, letter_case_);
      if (match.is_complete() && fits && take(layout, match, is_comment)) return true;
      if (match.is_complete() && !is_spaced && layout.headings.size() > 1 && !is_comment)
        plain = layout;
      const Nearness nearness(-std::ssize(match.missing), fits && !has_figure(at.line()),
                              width_of(layout.headings));
      if (nearness <= nearness_) continue;
      nearness_ = nearness;
      nearest_ = std::move(layout);
    }
    if (!plain || found_) return true;
    // If the rows do not fit a line that is plainly the header, they are at fault.
    found_ = std::move(plain);
    return false;
  }

  TableLayout result() const { return found_.value_or(nearest_); }

 private:
  /// Of the lines that lack a column: the most columns, then fitting the rows, then the most
  /// headings.
  using Nearness = std::tuple<std::ptrdiff_t, bool, std::size_t>;

  bool take(TableLayout layout, const HeadingMatch& match, bool is_comment) {
    if (found_ && !is_in_comment_ && found_->separator == layout.separator) return false;
    if (found_ && is_comment &&
        HeadingMatch(found_->headings, columns_, letter_case_).places != match.places)
      layout.rival_line = found_->line;
    found_ = std::move(layout);
    is_in_comment_ = is_comment;
    return true;
  }

  const WantedColumns& columns_;
  LetterCase letter_case_;
  std::optional<TableLayout> found_;
  bool is_in_comment_ = false;
  TableLayout nearest_;
  Nearness nearness_{-std::ssize(columns_) - 1, false, 0};
};

}  // namespace

TableLayout layout_with_header(std::string_view text, const WantedColumns& columns,
                               LetterCase letter_case) {
  HeaderSearch search(columns, letter_case);
  Lines at{text};
  while (!at.at_end() && at.number <= limits::lines_above_header && search.see(at)) at.advance();
  TableLayout layout = search.result();
  take_units(layout);
  return layout;
}

std::optional<TableLayout> layout_without_header(std::string_view text) {
  constexpr std::size_t enough_rows = 50;
  std::map<RowShape, std::size_t> counts;
  std::optional<RowShape> usual;
  Lines at{text};
  for (at.skip_to_content(); !at.at_end() && at.number <= limits::lines_above_header;
       at.advance(), at.skip_to_content()) {
    const std::optional<RowShape> shape = shape_of(at.line());
    if (!shape) continue;
    // A title may end in a number, so rows that start with one count for more.
    counts[*shape] += shape->second[0] ? 2U : 1U;
    if (!usual || counts[*shape] >= counts[*usual]) usual = shape;
    if (counts[*usual] >= 2 * enough_rows) break;
  }
  if (!usual) return std::nullopt;
  const auto& [separator, numbers] = *usual;
  const auto key = static_cast<std::size_t>(std::ranges::find(numbers, true) - numbers.begin());
  for (at = {text}, at.skip_to_content(); !at.at_end(); at.advance(), at.skip_to_content()) {
    const Fields fields = record_at(at.line(), separator).fields;
    if (key >= fields.size()) continue;
    const bool has_gap = is_missing(fields[key]) && std::ranges::any_of(fields, is_number_cell);
    if (is_number_cell(fields[key]) || has_gap) break;
  }
  const auto last_number = std::find(numbers.rbegin(), numbers.rend(), true);
  const auto width = std::max(static_cast<std::size_t>(numbers.rend() - last_number),
                              width_of(record_at(at.line(), separator).fields));
  return TableLayout{separator, Fields(width), at.number, at};
}

}  // namespace deft
