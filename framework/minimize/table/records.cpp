#include "minimize/table/records.hpp"

#include <algorithm>
#include <array>

#include "host/support/text.hpp"
#include "minimize/table/decimal_marks.hpp"

namespace deft {
namespace {

bool is_space(char letter) { return letter == ' ' || letter == '\t'; }

/// A quote cannot span lines here.
TextRecord record_between_spaces(std::string_view text) {
  std::string_view line = Lines{text}.line();
  TextRecord record{.fields = {}, .size = std::min(line.size() + 1, text.size())};
  for (line = trimmed(line); !line.empty(); line = trimmed(line)) {
    if (line[0] == '#' && !record.fields.empty() && is_comment_line(line)) break;
    const std::size_t quote = line[0] == '"' ? line.find('"', 1) : std::string_view::npos;
    const bool is_quoted =
        quote != std::string_view::npos && (quote + 1 == line.size() || is_space(line[quote + 1]));
    const std::size_t size =
        is_quoted ? quote + 1 : std::min(line.find_first_of(" \t"), line.size());
    record.fields.emplace_back(is_quoted ? trimmed(line.substr(1, size - 2))
                                         : line.substr(0, size));
    line.remove_prefix(size);
  }
  return record;
}

TextRecord record_without_quotes(std::string_view text, char separator) {
  const std::string_view line = Lines{text}.line();
  TextRecord record{.fields = {}, .size = std::min(line.size() + 1, text.size())};
  const std::vector<std::string_view> fields = split(line, separator);
  record.fields.reserve(fields.size());
  for (const std::string_view field : fields) record.fields.emplace_back(trimmed(field));
  return record;
}

}  // namespace

void Lines::advance() {
  rest.remove_prefix(std::min(line().size() + 1, rest.size()));
  ++number;
}

void Lines::skip_to_content() {
  while (!at_end() && (is_blank_line(line()) || is_comment_line(line()))) advance();
}

TextRecord record_at(std::string_view text, char separator) {
  if (separator == ' ') return record_between_spaces(text);
  const std::string_view line = Lines{text}.line();
  if (line.find('"') == std::string_view::npos && line.find('#') == std::string_view::npos)
    return record_without_quotes(text, separator);
  TextRecord record;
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
    } else if (record.closed && text.substr(i, 3) == " # " && is_written_number(trimmed(field))) {
      i = std::min(text.find('\n', i), text.size()) - 1;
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
  for (std::string& field : record.fields) {
    if (const std::string_view bare = trimmed(field); bare.size() < field.size())
      field = std::string(bare);
  }
  return record;
}

bool is_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 13> words{
      "", "na", "n/a", "nan", "-nan", "#n/a", "#nv", "<na>", "null", "none", "-", "--", "?"};
  return cell.size() <= 4 && std::ranges::count(words, lowercase(cell)) > 0;
}

bool is_blank_line(std::string_view line) {
  if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos)
    return std::ranges::count(line, '"') % 2 == 0;
  return line.find_first_not_of(" \t,;|+:-=") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos || line.find("===") != std::string_view::npos);
}

bool is_comment_line(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with('#')) return line.starts_with('%') || line.starts_with("//");
  const std::string_view word = line.substr(0, line.find_first_of(field_separators));
  const bool is_error = word.size() > 2 && word[1] >= 'A' && word[1] <= 'Z' &&
                        (word.ends_with('!') || word.ends_with('?'));
  return !is_error && word != "#N/A" && word != "#NV";
}

std::string_view without_comment_mark(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t");
  if (!is_comment_line(line)) return line;
  return line.substr(std::min(line.find_first_not_of(line[start], start), line.size()));
}

}  // namespace deft
