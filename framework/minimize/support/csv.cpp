#include "minimize/support/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "host/config/limits.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

using Fields = std::vector<std::string>;

/// One row, which is one line unless a quoted field has a line break.
struct CsvRecord {
  Fields fields = Fields(1);
  std::size_t size = 0;  ///< in bytes, with the line's end
  std::size_t lines = 1;
  bool closed = true;                 ///< whether its last quote is
  std::size_t hidden_separators = 0;  ///< the most inside quotes on any line but the first
};

CsvRecord record_at(std::string_view text, char separator) {
  CsvRecord record;
  std::size_t hidden = 0;
  std::size_t i = 0;
  for (; i < text.size() && (text[i] != '\n' || !record.closed); ++i) {
    std::string& field = record.fields.back();
    if (!record.closed && text.substr(i, 2) == R"("")") {
      field += text[++i];
    } else if (text[i] == '"' && (!record.closed || trimmed(field).empty())) {
      record.closed = !record.closed;
    } else if (text[i] == separator && record.closed) {
      record.fields.emplace_back();
    } else {
      field += text[i];
      if (text[i] == '\n') {
        ++record.lines;
        hidden = 0;
      } else if (text[i] == separator && record.lines > 1) {
        record.hidden_separators = std::max(record.hidden_separators, ++hidden);
      }
    }
  }
  record.size = std::min(i + 1, text.size());
  for (std::string& field : record.fields) field = std::string(trimmed(field));
  return record;
}

/// A stray quote would otherwise make a cell of all the rows up to the next one.
void check_quotes(const CsvRecord& record, std::size_t columns, const Node& row) {
  if (!record.closed && record.lines > 2) row.fail("a quote on this line is never closed");
  if (columns > 1 && record.hidden_separators + 1 >= columns)
    row.fail("a quote on this line is not closed before what looks like the next row");
}

std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

bool is_blank_row(std::string_view line) {
  return line.find_first_not_of(" \t,;|\"") == std::string_view::npos;
}

struct Header {
  char separator = ',';
  CsvRecord record{};
  Fields missing{};
  std::size_t line = 1;
  std::string_view rows{};
};

/// The first row that has all the columns, or else the one with most, by any separator.
Header find_header(std::string_view text, const Fields& columns, const CsvFile::KeyOf& key_of) {
  // Further down a row counts as one line, or a file of open quotes would take for ever.
  constexpr std::size_t lines_with_breaks = 20;
  Header best{.missing = columns};
  for (std::size_t line = 1; !text.empty(); ++line) {
    const std::string_view first = first_line(text);
    for (const char separator : std::string_view(is_blank_row(first) ? "" : ",;\t|")) {
      Header header{separator, record_at(line < lines_with_breaks ? text : first, separator),
                    columns, line};
      if (!header.record.closed) header.record = record_at(first, separator);
      const Fields& names = header.record.fields;
      std::erase_if(header.missing, [&](const std::string& column) {
        return std::count_if(names.begin(), names.end(),
                             [&](auto& name) { return key_of(name) == column; }) == 1;
      });
      header.rows =
          text.substr(std::max(header.record.size, std::min(first.size() + 1, text.size())));
      // With no column to look for, the separator that makes most of them wins.
      if (header.missing.size() < best.missing.size() ||
          (columns.empty() && (separator == ',' || names.size() > best.record.fields.size())))
        best = std::move(header);
    }
    if (best.missing.empty() && !is_blank_row(first)) break;
    text.remove_prefix(std::min(first.size() + 1, text.size()));
  }
  return best;
}

Header require_header(std::string_view text, const Fields& columns, const CsvFile::KeyOf& key_of,
                      Node place) {
  Header header = find_header(text, columns, key_of);
  if (header.missing.empty()) return header;
  place.line = header.line;
  place.fail(
      fmt::format("expected a header with each of the columns {} once; missing or repeated: {}",
                  fmt::join(columns, ", "), fmt::join(header.missing, ", ")));
}

/// Turns decimal commas into points. A file that has both kinds of mark uses one of them for
/// thousands, or is inconsistent, so that is refused.
class DecimalMarks {
 public:
  void normalise(Node& field) {
    const auto place = field.text.find_first_of(".,");
    if (place == std::string::npos) return;
    std::string pointed = field.text;
    pointed[place] = '.';
    if (!to_number(pointed)) return;
    if (!first_) first_ = field;
    if (first_->text.find(field.text[place]) == std::string::npos) {
      field.fail(
          fmt::format("{} and {} on line {} have different decimal marks; save the file "
                      "without separators of thousands",
                      in_quotes(field.text), in_quotes(first_->text), first_->line));
    }
    field.text = pointed;
  }

 private:
  std::optional<Node> first_;
};

}  // namespace

CsvFile::CsvFile(const std::filesystem::path& file, KeyOf key_of)
    : key_of_(std::move(key_of)),
      place_{.type = Node::Type::map, .file = std::make_shared<const std::filesystem::path>(file)},
      text_(with_plain_marks(read_text(file, limits::table_size))) {}

bool CsvFile::has(const Columns& columns) const {
  return find_header(text_, columns, key_of_).missing.empty();
}

std::vector<std::string> CsvFile::header(const Columns& columns) const {
  return require_header(text_, columns, key_of_, place_).record.fields;
}

void CsvFile::read(const Columns& columns,
                   const std::function<void(const Node& row)>& visit) const {
  const Header header = require_header(text_, columns, key_of_, place_);
  Fields names = header.record.fields;
  for (std::string& name : names) name = key_of_(name);
  Node row = place_;
  row.line = header.line + header.record.lines;
  DecimalMarks marks;
  for (std::string_view rest = header.rows; !rest.empty();) {
    const std::string_view first = first_line(rest);
    if (is_blank_row(first) && std::count(first.begin(), first.end(), '"') % 2 == 0) {
      rest.remove_prefix(std::min(first.size() + 1, rest.size()));
      ++row.line;
      continue;
    }
    const CsvRecord record = record_at(rest, header.separator);
    check_quotes(record, names.size(), row);
    if (record.fields.size() != names.size()) {
      row.fail(fmt::format("expected {} fields, as in the header, found {}", names.size(),
                           record.fields.size()));
    }
    row.items.clear();
    for (std::size_t i = 0; i < names.size(); ++i) {
      row.items.push_back({Node::Type::scalar, row.file, row.line, names[i], record.fields[i]});
      if (header.separator != ',') marks.normalise(row.items.back());
    }
    visit(row);
    rest.remove_prefix(record.size);
    row.line += record.lines;
  }
}

std::string with_plain_marks(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 12> marks{{{"\u00a0", " "},
                                                                                 {"\u2002", " "},
                                                                                 {"\u2003", " "},
                                                                                 {"\u2007", " "},
                                                                                 {"\u2009", " "},
                                                                                 {"\u200a", " "},
                                                                                 {"\u202f", " "},
                                                                                 {"\u3000", " "},
                                                                                 {"\u200b", ""},
                                                                                 {"\u2060", ""},
                                                                                 {"\ufeff", ""},
                                                                                 {"\u2212", "-"}}};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const auto* mark = marks.end();
    if (static_cast<unsigned char>(text.front()) >= 0x80U) {
      mark = std::find_if(marks.begin(), marks.end(),
                          [&](const auto& each) { return text.starts_with(each.first); });
    }
    plain += mark == marks.end() ? text.substr(0, 1) : mark->second;
    text.remove_prefix(mark == marks.end() ? 1 : mark->first.size());
  }
  return plain;
}

}  // namespace deft
