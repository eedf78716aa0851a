#include "minimize/program/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>

#include "host/support/files.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

std::optional<double> number_in(std::string_view word) {
  std::string text = lowercase(word);
  const std::string bare = text.substr(text[0] == '-' || text[0] == '+' ? 1 : 0);
  if (bare == "nan" || bare == "inf" || bare == "infinity") return std::nan("");
  std::replace(text.begin(), text.end(), 'd', 'e');  // Fortran's 1.5D+03
  return to_number(text);
}

}  // namespace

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
    const auto read = word.empty() ? std::nullopt : number_in(word);
    if (!read) throw garbage();
    number = *read;
    rest.remove_prefix(word.size());
  }
  if (!trimmed(rest).empty()) throw garbage();
}

}  // namespace deft
