// What a rule remembers: a list of numbers, or a list of points.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "core/formulas/programs/batch_program.hpp"

namespace deft::formulas {

class Store {
 public:
  /// Its entries have the shape of the value that they start from.
  Store(const Value& start, std::size_t count, std::size_t dimension)
      : shape_(std::min(start.shape, Shape::point)),
        width_(start.is_number() ? 1 : dimension),
        stride_(start.is_number() ? 1 : padded(dimension)),
        numbers_(count * stride_) {}

  bool holds_numbers() const { return shape_ <= Shape::column; }

  /// Takes the value in one lane; a number stands for every coordinate. If it is NaN or infinite,
  /// it returns false and changes nothing.
  bool set(std::size_t entry, const Value& value, std::size_t lane) {
    if (!holds_numbers()) return set_row(&numbers_[entry * stride_], value, lane);
    if (!std::isfinite(value[lane])) return false;
    numbers_[entry] = value[lane];
    return true;
  }

  /// The entry `entry_of(k)` in each lane k.
  template <class EntryOf>
  Value* read(BatchProgram& program, EntryOf entry_of) const {
    if (!holds_numbers()) {
      return program.rows(
          shape_, [this, entry_of](std::size_t k) { return &numbers_[entry_of(k) * stride_]; });
    }
    Value* value =
        program.column([this, entry_of](std::size_t k) { return numbers_[entry_of(k)]; });
    value->hint = how_to_hold_a_point;
    return value;
  }

  /// The same entry in all lanes.
  Value* read_one(BatchProgram& program, const std::size_t& entry) const {
    if (!holds_numbers()) return common(read(program, [&entry](std::size_t) { return entry; }));
    Value* value = program.single([this, &entry] { return numbers_[entry]; });
    value->hint = how_to_hold_a_point;
    return value;
  }

  /// Compiles a formula whose result it is to hold. `own` is what M stands for.
  Value* compile(BatchProgram& program, const Settings& settings, const char* key,
                 Value* own = nullptr) const {
    if (own != nullptr) own->word = "M";
    Value* value = program.compile_key(settings, key, Want::anything, own);
    if (holds_numbers() && !value->is_number()) {
      settings.refuse(key, "'" + value->word + "' is a point, where a number belongs; " +
                               std::string(how_to_hold_a_point));
    }
    if (shape_ == Shape::point && value->is_number() && !value->is_constant(0)) {
      settings.refuse(key, "'" + value->word +
                               "' is a number, but `start` is a point; give both the same form");
    }
    if (holds_numbers()) value->hint = how_to_hold_a_point;
    return holds_numbers() ? value : program.as_rows(value);
  }

 private:
  bool set_row(double* row, const Value& value, std::size_t lane) const {
    if (value.is_number()) {
      if (std::isfinite(value[lane])) std::fill_n(row, width_, value[lane]);
      return std::isfinite(value[lane]);
    }
    const double* source = value.row(lane);
    if (!std::all_of(source, source + width_, [](double each) { return std::isfinite(each); }))
      return false;
    if (source != row) std::copy_n(source, width_, row);
    return true;
  }

  static constexpr std::string_view how_to_hold_a_point =
      "a rule holds points if its `start` is one, such as 0*lower";

  Shape shape_;
  std::size_t width_;
  std::size_t stride_;
  std::vector<double> numbers_;
};

/// Compiles a `parameter::real_or_formula`.
inline Value* number_or_formula(BatchProgram& program, const Settings& settings, const char* key) {
  return settings.formulas(key).empty() ? program.number(settings.real(key))
                                        : program.compile_key(settings, key, Want::anything);
}

}  // namespace deft::formulas
