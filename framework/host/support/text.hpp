// Small tools for names and messages. None depends on the locale.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace deft {

std::string lowercase(std::string_view text);
bool same_name(std::string_view a, std::string_view b);
/// Whether any of the names is the same, in any letter case.
bool is_among(std::string_view name, const std::vector<std::string>& names);
std::string_view trimmed(std::string_view text);

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  ///< in bytes; 0 if the text is empty or does not start with valid UTF-8
};

Character first_character(std::string_view text);
/// The number of characters in UTF-8 text.
std::size_t letters_in(std::string_view text);
/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The whole text as a finite decimal number.
std::optional<double> to_number(std::string_view text);

/// The text in quotes, cut short if long, and with control characters spelled out.
std::string in_quotes(std::string_view text);

/// "unknown <what> 'name'; did you mean 'nearest'? Expected one of: …", with no guess if none is
/// near.
std::string unknown_name(std::string_view what, std::string_view name,
                         const std::vector<std::string>& valid);

}  // namespace deft
