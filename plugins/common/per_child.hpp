// Parameters that hold a number for each child of a composition.
#pragma once

#include <cstddef>
#include <span>

namespace deft {

/// A list repeats if it is too short, so that its default serves any number of children.
class PerChild {
 public:
  explicit PerChild(std::span<const double> numbers) : numbers_(numbers) {}

  double operator[](std::size_t child) const { return numbers_[child % numbers_.size()]; }

  double sum(std::size_t children) const {
    double total = 0;
    for (std::size_t child = 0; child < children; ++child) total += (*this)[child];
    return total;
  }

 private:
  std::span<const double> numbers_;
};

}  // namespace deft
