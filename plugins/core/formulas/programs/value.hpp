// What a name or a piece of a formula stands for, in a whole batch.
#pragma once

#include <deft/group.hpp>
#include <deft/syntax.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace deft::formulas {

/// The entries of a batch that are in hand. Usually each is a trial.
struct Lanes {
  std::size_t first;
  std::size_t count;

  std::size_t end() const { return first + count; }
};

/// The shapes of values, from the least varied to the most.
enum class Shape {
  constant,
  single,       ///< one number for the generation
  column,       ///< a number for each lane
  coordinates,  ///< for each lane, a number for each coordinate
  point,        ///< coordinates that are a place or a step in the search space
  member        ///< a point that is an individual
};

struct Value {
  Shape shape;
  std::vector<double> numbers{};
  std::vector<const Member*> members{};
  /// Rows are worked out one at a time, when they are read, so they take no room.
  std::function<const double*(std::size_t lane)> row{};
  /// Some rows can also be worked out into a padded row of the caller's.
  std::function<void(std::size_t lane, double* row)> write{};

  /// Whether all the lanes in hand have the same, although its shape would let them differ.
  bool is_common = false;

  /// For messages: a name or a number in it, whether that is all of it, and what may have been
  /// meant if it is a number where a point belongs.
  std::string word{};
  bool is_compound = false;
  std::string_view hint{};
  bool is_read = false;     ///< if it is a rule's M: whether its formula has that
  std::size_t options = 0;  ///< if it is the number of one of so many options
  /// What made it, if an operation did.
  const Operation* operation = nullptr;
  std::array<Value*, 3> operands{};
  bool is_arithmetic = false;  ///< whether it is rows that a RowKernel works out
  /// Whether it goes into rows that a condition chooses between, so that a lane may not need it.
  bool is_in_branch = false;

  bool is_number() const { return shape <= Shape::column; }
  bool varies() const { return shape > Shape::single && !is_common; }
  bool is_point() const { return shape >= Shape::point; }
  bool is_constant(double number) const { return shape == Shape::constant && numbers[0] == number; }
  /// Whether this operator made it from two operands.
  bool is(std::string_view symbol) const {
    return operation != nullptr && operation->arity == 2 && operation->name == symbol;
  }
  /// The number in a lane. The value must be a number, and not a point.
  double operator[](std::size_t lane) const { return numbers[shape == Shape::column ? lane : 0]; }
};

/// Marks a value as the same in all lanes, and returns it.
inline Value* common(Value* value) {
  value->is_common = true;
  return value;
}

/// The same for a value that depends on nothing but its source, if that is the same in all lanes.
inline Value* like(const Value* source, Value* value) {
  value->is_common = !source->varies();
  return value;
}

inline double real(std::size_t count) { return static_cast<double>(count); }

/// Rounds the number into the range from `least` to `most`. NaN gives `least`.
inline std::size_t whole_within(double number, std::size_t least, std::size_t most) {
  if (!(number > real(least))) return least;
  if (number >= real(most)) return most;
  const auto below = static_cast<std::int64_t>(number);  // std::round would be a call
  return static_cast<std::size_t>(below) + (number - static_cast<double>(below) >= 0.5 ? 1 : 0);
}

/// Whether a condition holds. One that gives NaN does not.
inline bool holds(double condition) { return std::abs(condition) > 0; }

/// Turns NaN into infinity, so that numbers can be sorted.
inline double nan_last(double number) { return std::min(failed.value, number); }

/// Whether the value is one point less another.
inline bool is_difference(const Value* value) {
  return value->is("-") && value->operands[0]->is_point() && value->operands[1]->is_point();
}

}  // namespace deft::formulas
