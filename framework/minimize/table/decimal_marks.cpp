#include "minimize/table/decimal_marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

constexpr std::string_view digits = "0123456789";

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/// Whether it is like 12,345,678, with the same mark in every place.
bool is_in_thousands(std::string_view whole) {
  const std::size_t first = whole.find_first_not_of(digits);
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return false;
  for (std::size_t i = first; i < whole.size(); ++i) {
    const bool is_digit = digits.find(whole[i]) != std::string_view::npos;
    if ((i - first) % 4 == 0 ? whole[i] != whole[first] : !is_digit) return false;
  }
  return true;
}

/// The number in plain form, if the text is one with this decimal mark.
std::optional<std::string> with_decimal_mark(std::string_view text, char mark) {
  const std::size_t start = std::min(text.find_first_not_of("+-"), text.size());
  const std::size_t end =
      std::min(text.find_first_of(mark == '.' ? ".eEdD" : ",eEdD"), text.size());
  std::string whole(text.substr(start, std::max(start, end) - start));
  std::string rest(text.substr(end));
  if (const std::size_t place = whole.find_first_not_of(digits); place != std::string::npos) {
    const char between = whole[place];
    if (between != other_mark(mark) && between != ' ' && between != '\'') return std::nullopt;
    if (!is_in_thousands(whole) || rest.find_first_of("eEdD") != std::string::npos)
      return std::nullopt;
    std::erase(whole, between);
  }
  for (char& letter : rest) {
    if (letter == mark) letter = '.';
    if (letter == 'd' || letter == 'D') letter = 'e';
  }
  std::string plain = std::string(text.substr(0, start)) + whole + rest;
  return to_number(plain) ? std::optional(std::move(plain)) : std::nullopt;
}

/// What a text means with each decimal mark.
struct Readings {
  explicit Readings(std::string_view text) {
    if (text.empty() || text.find_first_not_of("0123456789+-.,eEdD '") != std::string_view::npos)
      return;
    point = with_decimal_mark(text, '.');
    comma =
        text.find_first_of(".,") == std::string_view::npos ? point : with_decimal_mark(text, ',');
  }

  const std::optional<std::string>& with(char mark) const { return mark == '.' ? point : comma; }

  std::optional<std::string> point;
  std::optional<std::string> comma;
};

/// Whether only marks of a plain number are in it. Nearly every cell of a large table is so.
bool has_plain_marks(std::string_view text) {
  return std::ranges::all_of(text,
                             [](char letter) {
                               return (letter >= '0' && letter <= '9') || letter == '.' ||
                                      letter == '-' || letter == '+' || letter == 'e' ||
                                      letter == 'E';
                             }) &&
         std::ranges::count(text, '.') <= 1;
}

bool has(const Node& cell, char mark) { return cell.text.find(mark) != std::string::npos; }

[[noreturn]] void refuse_beside(const Node& cell, const Node& other) {
  cell.fail(
      fmt::format("{} and {} on line {} have different decimal marks; save the file without "
                  "separators of thousands",
                  in_quotes(cell.text), in_quotes(other.text), other.line));
}

}  // namespace

bool is_written_number(std::string_view text) {
  const Readings readings(text);
  return readings.point || readings.comma;
}

char read_decimal_mark(const Node& node) {
  const std::string word = lowercase(node.scalar("point or comma"));
  if (word != "point" && word != "comma")
    node.fail(unknown_name("decimal mark", word, {"point", "comma"}));
  return word == "point" ? '.' : ',';
}

void DecimalMarks::see(std::size_t column, const Node& cell, bool is_used) {
  Evidence& evidence = columns_[column];
  if (evidence.point.as_decimal && has_plain_marks(cell.text)) return;
  const Readings readings(cell.text);
  if (!readings.point && !readings.comma) return;
  const auto use_of = [&](char mark) -> Use& {
    return mark == '.' ? evidence.point : evidence.comma;
  };
  if (readings.point == readings.comma) {
    evidence.has_plain_tens |= std::abs(to_number(readings.point.value_or("")).value_or(0)) >= 10;
  } else if (readings.point && readings.comma) {
    Use& use = use_of(has(cell, '.') ? '.' : ',');
    if (!use.in_doubt) use.in_doubt = cell;
  } else {
    const char mark = readings.point ? '.' : ',';
    if (!use_of(mark).as_decimal) use_of(mark).as_decimal = cell;
    use_of(other_mark(mark)).between_thousands |= has(cell, other_mark(mark));
    has_decimal_comma_ |= mark == ',' && has(cell, ',') && (is_used || separator_ != ',');
    uses_decimal_point_ |= mark == '.' && is_used;
  }
}

void DecimalMarks::rewrite(std::size_t column, Node& cell) {
  const Evidence& evidence = columns_[column];
  const bool has_only_points =
      evidence.point.as_decimal && !evidence.comma.as_decimal && format_.decimal_mark != ',';
  if (has_only_points && has_plain_marks(cell.text)) return;
  const Readings readings(cell.text);
  if (!readings.point && !readings.comma) return;
  char mark = readings.point ? '.' : ',';
  if (format_.decimal_mark) {
    mark = *format_.decimal_mark;
  } else if (!readings.point || !readings.comma) {
    const auto& other = (mark == '.' ? evidence.comma : evidence.point).as_decimal;
    if (other && other->line <= cell.line) refuse_beside(cell, *other);
  } else if (readings.point != readings.comma) {
    mark = has(cell, ',') ? mark_for_comma(evidence, cell) : mark_for_point(evidence, cell);
  }
  const std::optional<std::string>& plain = readings.with(mark);
  if (!plain)
    cell.expected(fmt::format("a number with a decimal {}", mark == '.' ? "point" : "comma"));
  cell.text = *plain;
}

/// The decimal mark for a cell such as 1,250.
char DecimalMarks::mark_for_comma(const Evidence& column, const Node& cell) {
  if (column.comma.as_decimal) return ',';
  if (column.comma.between_thousands) return '.';
  if (column.point.as_decimal) refuse_beside(cell, *column.point.as_decimal);
  if (column.point.in_doubt) refuse_beside(cell, *column.point.in_doubt);
  if (has_decimal_comma_ != uses_decimal_point_) return has_decimal_comma_ ? ',' : '.';
  if (column.has_plain_tens || uses_decimal_point_ || separator_ == ',')
    cell.fail(doubt(cell, ','));
  warn_once(cell, ',');
  return ',';
}

/// The decimal mark for a cell such as 1.250, which is a point unless something speaks against it.
char DecimalMarks::mark_for_point(const Evidence& column, const Node& cell) {
  if (column.point.as_decimal) return '.';
  if (column.point.between_thousands) return ',';
  if (column.comma.as_decimal) refuse_beside(cell, *column.comma.as_decimal);
  if (has_decimal_comma_) cell.fail(doubt(cell, '.'));
  if (column.has_plain_tens && separator_ == ';') warn_once(cell, '.');
  return '.';
}

std::string DecimalMarks::doubt(const Node& cell, char mark) const {
  const Readings readings(cell.text);
  return fmt::format("{} can mean {} or {}, and nothing in the file says which; {}",
                     in_quotes(cell.text), to_number(readings.with(mark).value_or("")).value_or(0),
                     readings.with(other_mark(mark)).value_or(""),
                     format_.decimal_hint.empty() ? "save it with decimal points and no other marks"
                                                  : format_.decimal_hint);
}

void DecimalMarks::warn_once(const Node& cell, char mark) {
  if (std::exchange(has_warned_, true)) return;
  warn(cell.located(doubt(cell, mark) + ". The smaller number is taken"));
}

}  // namespace deft
