// Parameters that hold a number for each child of a composition.
#pragma once

#include <deft/settings.hpp>

#include <cstddef>
#include <span>
#include <string>

namespace deft {

/// A list repeats if it is too short, so that its default serves any number of children.
class PerChild {
 public:
  explicit PerChild(std::span<const double> numbers) : numbers_(numbers) {}

  /// Reads a parameter of the composition itself, and warns of numbers that no child gets.
  PerChild(const Settings& settings, const std::string& name) : numbers_(settings.reals(name)) {
    const std::size_t children = settings.nested("of").size();
    if (numbers_.size() <= children) return;
    settings.warn(name, "there are " + std::to_string(numbers_.size()) + " numbers for " +
                            std::to_string(children) + " children; the rest have no effect");
  }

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
