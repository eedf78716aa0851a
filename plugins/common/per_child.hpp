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

  /// Reads a parameter of the composition itself.
  PerChild(const Settings& settings, const std::string& name) : numbers_(settings.reals(name)) {
    warn_of_surplus(settings, name, settings.nested("of").size());
  }

  /// The same for numbers of which only the proportions count.
  static PerChild proportions(const Settings& settings, const std::string& name) {
    warn_of_equal_proportions(settings, name);
    return {settings, name};
  }

  static void warn_of_surplus(const Settings& settings, const std::string& name,
                              std::size_t children) {
    const std::size_t count = settings.reals(name).size();
    if (count <= children || !settings.is_set(name)) return;
    settings.warn(name, "there are " + std::to_string(count) + " numbers for " +
                            std::to_string(children) + " children; the rest have no effect");
  }

  static void warn_of_equal_proportions(const Settings& settings, const std::string& name) {
    if (settings.reals(name).size() > 1) return;
    settings.warn_if_set({name}, "one number serves every child, and only the proportions count");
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
