// Text that was typeset, or pasted from a paper, a web page or a spreadsheet.
#pragma once

#include <string>
#include <string_view>

namespace deft {

/// With plain spaces and minus signs for those of typesetting, and without invisible characters.
std::string with_plain_marks(std::string_view text);

/// Also with a formula's own spelling for signs such as ×, ≤ and a raised 2.
std::string with_plain_operators(std::string_view formula);

}  // namespace deft
