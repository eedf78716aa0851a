// A file that is a matrix of numbers, as MATLAB, NumPy and spreadsheets save one.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string_view>
#include <vector>

#include "minimize/table/table_format.hpp"

namespace deft {

class NumberGrid {
 public:
  /// Throws BadInput, with the line.
  NumberGrid(std::filesystem::path file, const TableFormat& format);

  std::size_t rows() const { return transposed_ ? numbers_.front().size() : numbers_.size(); }
  std::size_t columns() const { return transposed_ ? numbers_.size() : numbers_.front().size(); }
  double at(std::size_t row, std::size_t column) const {
    return transposed_ ? numbers_[column][row] : numbers_[row][column];
  }
  void transpose() { transposed_ = !transposed_; }

  /// Throws BadInput at the line of this number.
  [[noreturn]] void fail(std::size_t row, std::size_t column, std::string_view message) const;

 private:
  std::filesystem::path file_;
  std::vector<std::vector<double>> numbers_;
  std::vector<std::size_t> lines_;
  bool transposed_ = false;
};

}  // namespace deft
