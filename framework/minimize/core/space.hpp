// A user's variables as the box of real numbers that the engine searches.
#pragma once

#include <deft/bounds.hpp>
#include <deft/choices.hpp>
#include <deft/minimize.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "minimize/core/levels.hpp"

namespace deft {

/// Both throw std::invalid_argument with a reason that does not name the variable.
void check_variable(const Variable& variable);
void check_start(const Variable& variable, double start);
/// Calls `check`, and puts the name or number of the variable before any such reason.
void naming(const Variable& variable, std::size_t index, const std::function<void()>& check);

/// Fixed variables have no axis. An unordered one has a coordinate for each level, and the highest
/// wins, so that any level is next to any other for an algorithm that knows only numbers. Axes are
/// scaled by a power of two, which is exact, to about the width of the CEC box, so that parts with
/// absolute constants or rotations suit any units.
class Space {
 public:
  /// `levels` is empty, or has an entry for each variable, whose bounds are then its first and last
  /// level. Throws std::invalid_argument, naming the variable.
  explicit Space(std::vector<Variable> variables, std::vector<Levels> levels = {})
      : Space(std::move(variables), std::move(levels), true) {}

  /// The same variables for an algorithm that knows choices: each is one coordinate.
  Space with_choices() const { return {variables_, levels_, false}; }
  /// It is empty unless the space comes from `with_choices`.
  std::span<const Choice> choices() const { return choices_; }
  /// How many of the free variables are unordered.
  std::size_t unordered_variables() const;

  const std::vector<Variable>& variables() const { return variables_; }
  /// How many are not fixed.
  std::size_t free_variables() const { return axes_.size(); }
  /// If all variables are fixed, it has one axis that means nothing.
  const Bounds& bounds() const { return bounds_; }

  /// The result is inside the variables' bounds, and whole or on a level where it has to be.
  void decode(Point y, std::span<double> x) const;
  void decode(ConstRows y, Rows x) const;
  std::vector<double> decoded(Point y) const;
  /// Whether decoding would leave these points as they are.
  bool need_no_decoding(ConstRows y) const { return is_identity_ && bounds_.contain(y); }
  /// Throws std::invalid_argument, naming the variable, unless `x` is a valid point.
  void check(Values x) const;
  /// It checks `x`.
  void encode(Values x, std::span<double> y) const;
  /// `y` stands for `before`. Only the coordinates of variables that differ in `after` change.
  void encode_changes(Values before, Values after, std::span<double> y) const;

  bool is_discrete(std::size_t variable) const { return values_of(variable) < HUGE_VAL; }
  std::size_t discrete_coordinates() const;
  /// A discrete variable's two values on either side of one within its bounds, the nearer first.
  std::array<double, 2> around(std::size_t variable, double value) const;

  /// From 0 at the lower bound of a free variable to 1 at its upper one, along its own scale.
  double share_of_range(std::size_t variable, double value) const;
  /// The free variables that are on a bound, or for a real one within a millionth of its range.
  /// Choices have no bounds.
  std::vector<std::size_t> at_bound(Values x) const;

  /// How many points there are; infinite if a variable is real.
  double size() const;
  /// One of them, if they are finite.
  std::vector<double> point(std::size_t index) const;

 private:
  struct Axis {
    std::size_t variable;
    std::size_t first;  ///< its coordinates
    std::size_t count;
    double lower;  ///< scaled
    double upper;
    double unit;
  };

  Space(std::vector<Variable> variables, std::vector<Levels> levels, bool is_one_hot);

  std::vector<Axis> lay_out(bool is_one_hot);
  Bounds box() const;
  double value_on(const Axis& axis, Point y) const;
  void place(const Axis& axis, double value, std::span<double> y) const;
  double values_of(std::size_t variable) const;

  std::vector<Variable> variables_;  // an integer's bounds are whole
  std::vector<Levels> levels_;
  std::vector<Choice> choices_;
  std::vector<Axis> axes_;
  Bounds bounds_;
  // If each variable is one coordinate, a vector loop decodes those that are merely scaled.
  Matrix scaling_{0, 1};  // the units, the lower and the upper bounds
  std::vector<Axis> others_;
  bool is_identity_ = false;  // each coordinate is the value of its variable
};

}  // namespace deft
