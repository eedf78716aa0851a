// Arithmetic on rows, compiled so that a whole formula is one pass over a lane's coordinates.
#pragma once

#include <deft/syntax.hpp>

#include <vector>

#include "core/formulas/programs/value.hpp"
#include "core/formulas/rows/row_code.hpp"

namespace deft::formulas {

/// It takes in all the arithmetic below a value. Its inputs are whatever else that uses: numbers,
/// individuals, draws, functions such as exp, and rows that are the same in all lanes, which are so
/// worked out only once.
class RowKernel {
 public:
  /// Whether a kernel can do this operation itself.
  static bool does(const Operation& operation);

  /// A value without `is_arithmetic` is copied, and a number fills the row.
  RowKernel(const Value& value, std::size_t dimension);
  RowKernel(const RowKernel&) = delete;
  RowKernel& operator=(const RowKernel&) = delete;

  /// Writes lane k of the value; see RunCode.
  void write(std::size_t k, double* row) {
    const double** operand = operands_.data();
    for (const Member* const* each : members_) *operand++ = each[k]->x.data();
    for (const Value* each : rows_) *operand++ = each->row(k);
    for (const double* each : columns_) *operand++ = each + k;
    run_(code_, row);
  }

 private:
  class Translation;

  // The list of operands begins with these three, in this order. The rest of it never changes.
  std::vector<const Member* const*> members_;
  std::vector<const Value*> rows_;
  std::vector<const double*> columns_;

  std::vector<const double*> operands_;
  std::vector<double> temporaries_;
  std::vector<Instruction> instructions_;
  RowCode code_;
  RunCode run_ = code_runner();
};

}  // namespace deft::formulas
