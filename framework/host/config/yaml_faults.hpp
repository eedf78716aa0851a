// The usual slips in YAML, told in a user's words.
#pragma once

#include <string>
#include <string_view>

#include "host/config/node.hpp"

namespace deft {

/// Throws BadInput, with the likely cause of the parser's complaint at this place.
[[noreturn]] void refuse_yaml(const std::string& text, Node place, const std::string& complaint);

/// `written` is the file from the scalar's opening quote on. A quote that was left open may have
/// been closed by a later one.
void warn_of_swallowed_keys(const Node& scalar, std::string_view written);

}  // namespace deft
