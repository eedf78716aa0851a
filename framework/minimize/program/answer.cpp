#include "minimize/program/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>

#include "host/support/files.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

/// Fortran writes 1.5D+03, and leaves the letter out before three digits: 1.5-120.
std::string with_plain_exponent(std::string text) {
  std::replace(text.begin(), text.end(), 'd', 'e');
  const std::size_t sign = text.find_last_of("+-");
  if (text.find('e') == std::string::npos && text.find('.') < sign && text.size() > 4 &&
      sign == text.size() - 4) {
    text.insert(sign, "e");
  }
  return text;
}

}  // namespace

std::optional<double> number_in(std::string_view word) {
  std::string text = lowercase(word);
  const std::string bare = text.substr(text[0] == '-' || text[0] == '+' ? 1 : 0);
  if (bare == "nan" || bare == "inf" || bare == "infinity") return std::nan("");
  text = with_plain_exponent(std::move(text));
  if (const auto number = to_number(text)) return number;
  // A program with wider numbers may print one that is too small or too large for a double.
  double number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(&text[text[0] == '+' ? 1 : 0], end, number);
  if (stop != end || error != std::errc::result_out_of_range) return std::nullopt;
  const bool is_tiny = text.find('e') != std::string::npos ? text.find("e-") != std::string::npos
                                                           : bare.starts_with("0.");
  return is_tiny ? 0 : std::nan("");
}

std::string_view last_line(std::string_view text) {
  text = trimmed(text);
  return text.substr(text.find_last_of("\r\n") + 1);
}

void read_answer(std::string_view line, std::span<double> numbers) {
  const auto garbage = [&] {
    const std::string expected =
        numbers.size() == 1 ? "one number" : fmt::format("{} numbers", numbers.size());
    return std::runtime_error(fmt::format("it printed {} instead of {}",
                                          line.empty() ? "nothing" : in_quotes(line), expected));
  };
  std::string_view rest =
      line.substr(line.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  for (double& number : numbers) {
    rest = trimmed(rest);
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t"));
    const auto read = number_in(word);
    if (!read) throw garbage();
    number = *read;
    rest.remove_prefix(word.size());
  }
  if (!trimmed(rest).empty()) throw garbage();
}

}  // namespace deft
