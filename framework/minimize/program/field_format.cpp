#include "minimize/program/field_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "host/support/text.hpp"

namespace deft {
namespace {

constexpr std::string_view integer_types = "bdoxX";
constexpr int widest_field = 1000;

bool is_one_of(char letter, std::string_view letters) {
  return letter != 0 && letters.find(letter) != std::string_view::npos;
}

/// Removes and returns the first letter of the text if it is one of these, and otherwise returns 0.
char take_one_of(std::string_view& text, std::string_view letters) {
  if (text.empty() || !is_one_of(text[0], letters)) return 0;
  const char letter = text[0];
  text.remove_prefix(1);
  return letter;
}

std::optional<int> take_count(std::string_view& text) {
  unsigned count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || count > widest_field) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return static_cast<int>(count);
}

std::string with_point(std::string digits) {
  if (digits.find('.') == std::string::npos)
    digits.insert(std::min(digits.find('e'), digits.size()), ".0");
  return digits;
}

}  // namespace

std::optional<FieldFormat> FieldFormat::from(std::string_view text) {
  FieldFormat format;
  if (const std::size_t size = first_character(text).size;
      size > 0 && size < text.size() && is_one_of(text[size], "<>=^")) {
    format.fill_ = text.substr(0, size);
    text.remove_prefix(size);
  }
  format.alignment_ = take_one_of(text, "<>=^");
  format.sign_ = take_one_of(text, "+- ");
  format.drops_sign_of_zero_ = take_one_of(text, "z") != 0;
  format.is_alternative_ = take_one_of(text, "#") != 0;
  format.has_leading_zeros_ = take_one_of(text, "0") != 0;
  format.width_ = static_cast<std::size_t>(take_count(text).value_or(0));
  format.group_mark_ = take_one_of(text, ",_");
  if (take_one_of(text, ".") != 0) {
    format.precision_ = take_count(text);
    if (!format.precision_) return std::nullopt;
  }
  take_one_of(text, "L");  // fmt's flag for the locale, which is always the plain one
  format.type_ = take_one_of(text, "aAbdeEfFgGnosxX%");
  if (!text.empty() || (format.precision_ && is_one_of(format.type_, integer_types)) ||
      (format.group_mark_ != 0 && is_one_of(format.type_, "aAbnosxX")))
    return std::nullopt;
  if (format.has_leading_zeros_ && format.fill_.empty()) format.fill_ = "0";
  return format;
}

bool FieldFormat::suits_text() const {
  return (type_ == 0 || type_ == 's') && sign_ == 0 && alignment_ != '=' && group_mark_ == 0 &&
         !is_alternative_ && !drops_sign_of_zero_;
}

bool FieldFormat::suits_reals() const {
  return suits_numbers() && !is_one_of(type_, integer_types);
}

std::string FieldFormat::text(std::string_view value) const {
  return padded("", precision_ ? fmt::format("{:.{}}", value, *precision_) : std::string(value),
                '<');
}

std::string FieldFormat::number(double value, bool is_whole) const {
  const std::string digits = digits_of(std::abs(value), is_whole);
  const bool is_zero =
      digits.substr(0, digits.find_first_of("eE")).find_first_not_of("0.%") == std::string::npos;
  const bool is_negative = std::signbit(value) && !(is_zero && (drops_sign_of_zero_ || is_whole));
  std::string start = is_negative ? "-" : "";
  if (!is_negative && is_one_of(sign_, "+ ")) start += sign_;
  if (is_alternative_ && is_one_of(type_, "boxX")) start += {'0', type_};
  const char usual = has_leading_zeros_ ? '=' : '>';
  const bool groups_zeros = fill_ == "0" && (alignment_ != 0 ? alignment_ : usual) == '=';
  return padded(start, grouped(digits, groups_zeros ? width_ - std::min(width_, start.size()) : 0),
                usual);
}

std::string FieldFormat::digits_of(double size, bool is_whole) const {
  if (is_one_of(type_, integer_types))
    return fmt::format(fmt::runtime(std::string("{:") + type_ + '}'),
                       static_cast<std::int64_t>(size));
  if (is_whole && !precision_ && (type_ == 0 || type_ == 'n')) return fmt::format("{:.0f}", size);
  if (type_ == 0) return real_without_type(size);
  const std::string precision = precision_ ? fmt::format(".{}", *precision_) : "";
  char type = type_ == 'n' ? 'g' : type_;
  if (type_ == '%') type = 'f';
  return fmt::format(
             fmt::runtime(fmt::format("{{:{}{}{}}}", is_alternative_ ? "#" : "", precision, type)),
             type_ == '%' ? 100 * size : size) +
         (type_ == '%' ? "%" : "");
}

/// With a precision it is like the type g, but takes an exponent rather than end with the point.
std::string FieldFormat::real_without_type(double size) const {
  if (!precision_) return with_point(fmt::format("{}", size));
  const int places = std::max(*precision_, 1);
  std::string digits = fmt::format("{:.{}e}", size, places - 1);
  const std::size_t end = digits.find('e');
  const int exponent = std::stoi(digits.substr(end + 1));
  const bool is_fixed = exponent >= -4 && exponent < places - 1;
  const std::string tail = is_fixed ? "" : digits.substr(end);
  digits = with_point(is_fixed ? fmt::format("{:.{}f}", size, places - 1 - exponent)
                               : digits.substr(0, end));
  if (!is_alternative_)
    digits.erase(std::max(digits.find_last_not_of('0'), digits.find('.') + 1) + 1);
  return digits + tail;
}

/// With a mark between thousands, also among the zeros that lead up to `least_width`.
std::string FieldFormat::grouped(std::string digits, std::size_t least_width) const {
  if (group_mark_ == 0) return digits;
  std::size_t whole = std::min(digits.find_first_not_of("0123456789"), digits.size());
  for (; digits.size() + (whole - 1) / 3 < least_width; ++whole) digits.insert(0, 1, '0');
  for (; whole > 3; whole -= 3) digits.insert(whole - 3, 1, group_mark_);
  return digits;
}

std::string FieldFormat::padded(std::string_view start, std::string_view rest,
                                char usual_alignment) const {
  const std::size_t room = width_ - std::min(width_, start.size() + letters_in(rest));
  const auto fill = [&](std::size_t count) {
    std::string text;
    while (count-- > 0) text += fill_.empty() ? " " : fill_;
    return text;
  };
  const char alignment = alignment_ != 0 ? alignment_ : usual_alignment;
  if (alignment == '=') return fmt::format("{}{}{}", start, fill(room), rest);
  std::size_t before = alignment == '>' ? room : 0;
  if (alignment == '^') before = room / 2;
  return fmt::format("{}{}{}{}", fill(before), start, rest, fill(room - before));
}

}  // namespace deft
