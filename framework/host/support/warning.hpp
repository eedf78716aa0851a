// Input that is doubtful, but not wrong.
#pragma once

#include <string_view>

namespace deft {

/// Prints "deft: warning: …" to the standard error, once a process for each text. Any thread may
/// call it.
void warn(std::string_view text);

}  // namespace deft
