// A user's function, for the key `objective` of a problem file.
#pragma once

#include <deft/part.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace deft {

/// An objective belongs to no run, so its constructor takes (const Settings&) or nothing.
class Objective : public Part {
 public:
  static constexpr const char* kind = "objective";

  /// Names for the numbers that follow the value. The file's constraints may use them.
  virtual std::vector<std::string> outputs() const { return {}; }

  /// Throws std::invalid_argument, with the reason, if it cannot take this many variables.
  virtual void check(std::size_t /*variables*/) const {}

  /// Whether several threads may be in `evaluate` at once.
  virtual bool concurrent() const { return false; }

  /// Writes the value and then the outputs. `x` has the variables in the order of the file. NaN,
  /// infinity or a std::exception marks the point as failed.
  virtual void evaluate(std::span<const double> x, std::span<double> results) = 0;
};

}  // namespace deft
