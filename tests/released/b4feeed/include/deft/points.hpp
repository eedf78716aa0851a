// Storage for batches of points.
#pragma once

#include <deft/vector.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// A view of consecutive points. Each row starts on a 64-byte boundary and is followed by padding
/// up to `padded(dimension)`, which may be read and written and means nothing.
template <class Number>
class RowsOf {
 public:
  RowsOf() = default;
  RowsOf(Number* data, std::size_t count, std::size_t dimension)
      : data_(data), count_(count), dimension_(dimension), stride_(padded(dimension)) {}

  operator RowsOf<const Number>() const { return {data_, count_, dimension_}; }

  std::size_t size() const { return count_; }
  std::size_t dimension() const { return dimension_; }
  std::span<Number> operator[](std::size_t row) const { return {start(row), dimension_}; }
  RowsOf slice(std::size_t first, std::size_t count) const {
    return {start(first), count, dimension_};
  }

 private:
  Number* start(std::size_t row) const { return data_ + row * stride_; }

  Number* data_ = nullptr;
  std::size_t count_ = 0;
  std::size_t dimension_ = 0;
  std::size_t stride_ = 0;
};

using Rows = RowsOf<double>;
using ConstRows = RowsOf<const double>;

/// Owns rows of points, zero at first.
class Matrix {
 public:
  Matrix(std::size_t count, std::size_t dimension) : dimension_(dimension) { resize(count); }

  /// Keeps the rows that remain. Growing may move them.
  void resize(std::size_t count) {
    blocks_.resize(count * padded(dimension_) / row_block);
    count_ = count;
  }

  std::size_t size() const { return count_; }
  Rows rows() { return {reinterpret_cast<double*>(blocks_.data()), count_, dimension_}; }
  ConstRows rows() const {
    return {reinterpret_cast<const double*>(blocks_.data()), count_, dimension_};
  }
  std::span<double> operator[](std::size_t row) { return rows()[row]; }
  std::span<const double> operator[](std::size_t row) const { return rows()[row]; }

 private:
  struct alignas(row_block * sizeof(double)) Block {
    std::array<double, row_block> numbers;
  };

  std::vector<Block> blocks_;
  std::size_t count_ = 0;
  std::size_t dimension_;
};

}  // namespace deft
