// A user's variables as the box of real numbers that the engine searches.
#pragma once

#include <deft/bounds.hpp>
#include <deft/minimize.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// Both throw std::invalid_argument with a reason that does not name the variable.
void check_variable(const Variable& variable);
void check_start(const Variable& variable, double start);

/// Fixed variables have no axis. The others are scaled by a power of two, which is exact, to about
/// the width of the CEC box, so that parts with absolute constants or rotations suit any units.
class Space {
 public:
  /// Throws std::invalid_argument, naming the variable.
  explicit Space(std::vector<Variable> variables);

  const std::vector<Variable>& variables() const { return variables_; }
  bool all_fixed() const { return axes_.empty(); }
  /// If all variables are fixed, it has one axis that means nothing.
  const Bounds& bounds() const { return bounds_; }

  /// The result is inside the variables' bounds, and whole where it has to be.
  void decode(Point y, std::span<double> x) const;
  std::vector<double> decoded(Point y) const;
  /// Throws std::invalid_argument, naming the variable, unless `x` is a valid point.
  void encode(Values x, std::span<double> y) const;

 private:
  struct Axis {
    std::size_t variable;
    double lower;  ///< scaled
    double upper;
    double unit;
  };

  static std::vector<Axis> axes_of(std::vector<Variable>& variables);
  Bounds box() const;

  std::vector<Variable> variables_;  // an integer's bounds are whole
  std::vector<Axis> axes_;
  Bounds bounds_;
};

}  // namespace deft
