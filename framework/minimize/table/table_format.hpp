// What a user can say about a table where the file itself does not.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/config/node.hpp"

namespace deft {

struct TableFormat {
  std::vector<std::string> columns{};  ///< the headings, in place of any that the file has
  std::optional<char> decimal_mark{};
  /// How the user sets these two, for messages; empty where there is no way.
  std::string columns_hint{};
  std::string decimal_hint{};
};

/// From the word `point` or `comma`. Throws BadInput.
char read_decimal_mark(const Node& node);

}  // namespace deft
