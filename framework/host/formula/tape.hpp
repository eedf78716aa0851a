// A formula over plain numbers, as a list of steps.
#pragma once

#include <array>
#include <cstddef>
#include <deft/syntax.hpp>
#include <span>
#include <vector>

namespace deft {

/// Each step gives one number, and is known by its position. Once the steps are in, any number of
/// threads may evaluate them.
class Tape {
 public:
  struct Step {
    const Operation* operation = nullptr;  ///< null for a constant or an input
    std::array<std::size_t, 3> arguments{};
    bool is_input = false;  ///< then the first argument says which
    double constant = 0;
  };

  std::size_t constant(double value) { return add({.constant = value}); }
  std::size_t input(std::size_t which) { return add({.arguments = {which}, .is_input = true}); }
  /// An operation on constants gives a constant.
  std::size_t apply(const Operation& operation, std::span<const std::size_t> arguments);

  std::span<const Step> steps() const { return steps_; }
  bool is_constant(std::size_t step) const {
    return steps_[step].operation == nullptr && !steps_[step].is_input;
  }

  /// The number of each step, valid until this thread evaluates any tape again.
  std::span<const double> evaluate(std::span<const double> inputs) const;

 private:
  std::size_t add(const Step& step);

  std::vector<Step> steps_;
};

/// Compiles onto a tape. A subclass gives the names.
class TapeCompiler : public Compiler<std::size_t> {
 public:
  explicit TapeCompiler(Tape& tape) : tape_(tape) {}

  std::size_t number(double value) final { return tape_.constant(value); }

 protected:
  std::size_t apply(const Operation& operation, std::span<const std::size_t> arguments) override {
    return tape_.apply(operation, arguments);
  }

  Tape& tape() { return tape_; }

 private:
  Tape& tape_;
};

}  // namespace deft
