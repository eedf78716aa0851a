// The instructions that work out arithmetic on rows. They act on an accumulator, which holds a
// stretch of a row in vector registers, so a step between two operations touches no memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace deft::formulas {

/// The accumulator holds so many coordinates. A longer row is worked out in several stretches.
inline constexpr std::size_t stretch = 32;

/// With the accumulator a and the operand b, `subtract` gives a − b and `subtract_from` b − a.
/// The results are those of the language's operations, to the bit.
enum class Code : std::uint8_t {
  load,
  add,
  subtract,
  subtract_from,
  multiply,
  divide,
  divide_into,
  less,
  at_most,
  greater,
  at_least,
  equal,
  unequal,
  both,
  either,
  least,
  greatest,
  // These take no number as their operand.
  negate,
  absolute,
  choose,  ///< the operand where the accumulator is not 0, and the second operand elsewhere
  save     ///< copies the accumulator to the temporary row at the operand
};

struct Instruction {
  Code code;
  bool has_number = false;    ///< whether the operand is one number, and not a row
  std::uint16_t operand = 0;  ///< these are places in the list of operands
  std::uint16_t second = 0;
};

struct RowCode {
  std::span<const Instruction> instructions;
  /// Where each operand is. The first `rows` are padded rows, and running the code changes those
  /// pointers. The others are numbers, and temporary rows of one stretch.
  std::span<const double*> operands;
  std::size_t rows;
  std::size_t dimension;
};

/// Writes a padded row, whose padding is 0. It may be one of the operands.
using RunCode = void (*)(const RowCode& code, double* row);

/// The one for the vector target in use.
RunCode code_runner();

}  // namespace deft::formulas
