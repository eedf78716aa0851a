// A tape that is evaluated for many sets of inputs, each step as one vector loop.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "host/formula/tape.hpp"

namespace deft {

/// It gives the bits that the tape gives. Any number of threads may use it.
class BatchTape {
 public:
  /// The tape must outlive this object.
  BatchTape(const Tape& tape, std::size_t result);

  /// Writes the value of the step `result` for each set of inputs.
  void evaluate(std::span<const std::span<const double>> inputs, std::span<double> results) const;

 private:
  void evaluate_block(std::span<const std::span<const double>> inputs, double* results) const;

  const Tape& tape_;
  std::size_t result_;
  // Each step writes a column of the block. Columns are reused, so that they stay in the cache.
  std::vector<std::size_t> column_of_;
  std::size_t columns_ = 0;
  std::size_t block_;
};

}  // namespace deft
