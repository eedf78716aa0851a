#include "study/analysis/number_grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <string>

#include "host/config/limits.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/support/csv.hpp"

namespace deft {
namespace {

/// Between spaces, tabs or semicolons, a comma inside a word is no separator.
std::vector<std::string> words_in(std::string_view line) {
  std::string spaced(trimmed(line));
  std::erase(spaced, '"');
  std::replace_if(
      spaced.begin(), spaced.end(), [](char letter) { return letter == '\t' || letter == ';'; },
      ' ');
  if (spaced.find(' ') == std::string::npos || spaced.find(", ") != std::string::npos)
    std::replace(spaced.begin(), spaced.end(), ',', ' ');
  std::vector<std::string> words;
  for (const std::string_view word : split(spaced, ' ')) {
    if (!word.empty()) words.emplace_back(word);
  }
  return words;
}

std::optional<double> number_of_word(std::string word, bool decimal_commas) {
  if (same_name(word, "inf")) return std::numeric_limits<double>::infinity();
  if (decimal_commas) std::replace(word.begin(), word.end(), ',', '.');
  return to_number(word);
}

}  // namespace

NumberGrid::NumberGrid(std::filesystem::path file) : file_(std::move(file)) {
  const std::string text = with_plain_marks(read_text(file_, limits::table_size));
  std::optional<bool> decimal_commas;
  std::size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    const std::vector<std::string> words = words_in(line);
    if (words.empty() || (numbers_.empty() && !number_of_word(words.front(), true))) continue;
    if (!decimal_commas) {
      const auto start = static_cast<std::size_t>(line.data() - text.data());
      decimal_commas = text.find('.', start) == std::string::npos;
    }
    std::vector<double>& row = numbers_.emplace_back();
    for (const std::string& word : words) {
      const auto value = number_of_word(word, *decimal_commas);
      if (!value) fail_at(number, "expected a number, found " + in_quotes(word));
      row.push_back(*value);
    }
    lines_.push_back(number);
    if (row.size() != numbers_.front().size()) {
      fail_at(number, fmt::format("expected {} numbers, as on line {}, found {}",
                                  numbers_.front().size(), lines_.front(), row.size()));
    }
  }
  if (numbers_.empty()) fail_at(1, "no line starts with a number");
}

void NumberGrid::fail(std::size_t row, std::size_t column, std::string_view message) const {
  fail_at(lines_.at(transposed_ ? column : row), message);
}

void NumberGrid::fail_at(std::size_t line, std::string_view message) const {
  throw BadInput(fmt::format("{}:{}: {}", file_.string(), line, message));
}

}  // namespace deft
