// What an external program prints.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace deft {

/// The whole word, as C, Python or Fortran print numbers. It is NaN if it is not finite.
std::optional<double> number_in(std::string_view word);

/// The last line that is not blank; empty if there is none.
std::string_view last_line(std::string_view text);

/// Fills `numbers` from a line that holds just so many, between blanks. NaN and infinity are
/// numbers. Throws std::runtime_error, quoting the line.
void read_answer(std::string_view line, std::span<double> numbers);

}  // namespace deft
