// What can be a name in a formula: letters of any alphabet, digits and _, and no digit first.
#pragma once

#include <cstddef>
#include <string_view>

namespace deft {

/// The bytes of the letters, digits and underscores at the start of the text.
std::size_t word_length(std::string_view text);

/// The bytes of the name at the start of the text; 0 if there is none.
inline std::size_t name_length(std::string_view text) {
  return text.empty() || (text[0] >= '0' && text[0] <= '9') ? 0 : word_length(text);
}

inline bool is_identifier(std::string_view text) {
  return !text.empty() && text.size() <= 64 && name_length(text) == text.size();
}

}  // namespace deft
