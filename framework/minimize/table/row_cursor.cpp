#include "minimize/table/row_cursor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/table/decimal_marks.hpp"

namespace deft {

RowCursor::RowCursor(const TableLayout& layout)
    : layout_(layout), has_header_(layout.rows.number != layout.line), at_(layout.rows) {
  Lines first = at_;
  first.skip_to_content();
  const Fields fields = record_at(first.line(), layout.separator).fields;
  has_labels_ = has_header_ && (first.at_end() || fields.empty() || !is_written_number(fields[0]));
}

bool RowCursor::next(Node& row) {
  while (!at_.at_end()) {
    row.line = at_.number;
    if (is_blank_line(at_.line()) || is_comment(row)) {
      at_.advance();
      continue;
    }
    TextRecord record = record_at(at_.rest, layout_.separator);
    const bool is_full = record.fields.size() == row.items.size() && !record.fields.back().empty();
    if (!is_full && only_notes_follow()) {
      warn(row.located("the table is taken to end above this text"));
      return false;
    }
    at_ = {at_.rest.substr(record.size), at_.number + record.lines};
    check_quotes(record, row);
    if (has_header_ && record.fields == layout_.headings) continue;
    fit_to_header(record.fields, row);
    for (std::size_t i = 0; i < row.items.size(); ++i) {
      row.items[i].text = std::move(record.fields[i]);
      row.items[i].line = row.line;
    }
    return true;
  }
  return false;
}

/// Where rows start with labels, one such as #12 is no comment.
bool RowCursor::is_comment(const Node& row) {
  const std::string_view line = at_.line();
  if (!is_comment_line(line)) return false;
  if (!has_labels_) return true;
  const Fields fields = record_at(line, layout_.separator).fields;
  const std::string_view label = without_comment_mark(fields[0]);
  if (fields.size() != layout_.headings.size() || label.empty() || label[0] == ' ' ||
      std::ranges::none_of(fields, is_written_number))
    return true;
  if (!std::exchange(has_warned_, true)) {
    warn(row.located(
        fmt::format("{} is taken for the label of a row; for a comment, put a space after the mark",
                    in_quotes(fields[0]))));
  }
  return false;
}

/// Whether it is one piece of text, such as the source or a mark for the end. A row with another
/// separator than the rest, or with a fault, starts with a number or has several.
bool RowCursor::is_note(std::string_view line) const {
  if (layout_.headings.size() < 2) return false;
  const Fields fields = record_at(line, layout_.separator).fields;
  const auto is_filled = [](const std::string& field) { return !field.empty(); };
  const auto filled = std::ranges::count_if(fields, is_filled);
  if (layout_.separator == ' ' ? fields.size() == layout_.headings.size()
                               : filled != 1 || fields[0].empty())
    return false;
  std::string spaced(line);
  std::ranges::replace_if(
      spaced, [](char letter) { return field_separators.find(letter) != std::string_view::npos; },
      ' ');
  const Fields words = record_at(spaced, ' ').fields;
  return !words.empty() && !is_missing(words[0]) && !is_written_number(words[0]) &&
         std::ranges::count_if(words, is_written_number) <= 1;
}

bool RowCursor::only_notes_follow() const {
  for (Lines next = at_; !next.at_end(); next.advance(), next.skip_to_content()) {
    if (!is_note(next.line())) return false;
  }
  return true;
}

/// A stray quote would otherwise make a cell of all the rows up to the next one.
void RowCursor::check_quotes(const TextRecord& record, const Node& row) {
  if (!record.closed && record.lines > 2) row.fail("a quote on this line is never closed");
  if (row.items.size() > 1 && record.hidden_separators + 1 >= row.items.size())
    row.fail("a quote on this line is not closed before what looks like the next row");
}

/// A separator at the end of the header's line, or of a row's, adds no column.
void RowCursor::fit_to_header(Fields& fields, const Node& row) const {
  const Fields& headings = layout_.headings;
  const Fields& longer = fields.size() > headings.size() ? fields : headings;
  const auto common = static_cast<std::ptrdiff_t>(std::min(fields.size(), headings.size()));
  const bool rest_is_empty = std::all_of(longer.begin() + common, longer.end(),
                                         [](const std::string& field) { return field.empty(); });
  if (!rest_is_empty || (!has_header_ && fields.size() < headings.size())) {
    row.fail(fmt::format("expected {} fields, as {}, found {}", headings.size(),
                         has_header_ ? "in the header" : fmt::format("on line {}", layout_.line),
                         fields.size()));
  }
  fields.resize(headings.size());
}

}  // namespace deft
