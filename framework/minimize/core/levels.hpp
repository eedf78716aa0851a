// The few values that a variable may take.
#pragma once

#include <cstddef>
#include <vector>

namespace deft {

/// They ascend. The makers throw std::invalid_argument.
class Levels {
 public:
  enum class Kind { none, stepped, listed, unordered };

  Levels() = default;
  /// From `lower` to at most `upper`, with the decimals that a person would write.
  static Levels stepped(double lower, double upper, double step);
  static Levels listed(std::vector<double> values);
  /// The numbers from 1, standing for things of which none lies between two others.
  static Levels unordered(std::size_t count);

  Kind kind() const { return kind_; }
  std::size_t size() const { return size_; }
  double step() const { return step_ / divisor_; }
  double operator[](std::size_t index) const;
  std::size_t nearest(double value) const;

 private:
  Kind kind_ = Kind::none;
  std::size_t size_ = 0;
  std::vector<double> listed_;
  // Any other level is (first + index * step) / divisor. Whole numbers make that one rounding.
  double first_ = 1;
  double step_ = 1;
  double divisor_ = 1;
};

}  // namespace deft
