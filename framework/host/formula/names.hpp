// What can be a name in a formula: letters, digits and _, and no digit first.
#pragma once

#include <cstddef>
#include <string_view>

namespace deft {

/// The length of the name at the start of the text; 0 if there is none.
std::size_t name_length(std::string_view text);

inline bool is_identifier(std::string_view text) {
  return !text.empty() && text.size() <= 64 && name_length(text) == text.size();
}

}  // namespace deft
