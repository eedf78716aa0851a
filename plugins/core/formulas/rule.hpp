// What a user's name is defined by: a formula, a rule that learns, or a donor.
#pragma once

#include <deft/plugin.hpp>

#include <span>
#include <string>

#include "core/formulas/value.hpp"

namespace deft::formulas {

class BatchProgram;

class Rule : public Part {
 public:
  static constexpr const char* kind = "value";

  /// The least varied shape that its value can have.
  virtual Shape shape() const { return Shape::constant; }

  /// These three are called in turn, each for all the rules of a program.
  virtual void introduce(BatchProgram& /*program*/, const std::string& /*name*/) {}
  virtual Value* build(BatchProgram& program) = 0;
  virtual void finish(BatchProgram& /*program*/) {}

  /// `controls[k]` and lane k of the program made `trials[k]`.
  virtual void learn(std::span<const Trial> /*trials*/, std::span<const Control> /*controls*/) {}
};

class Donor : public Rule {
 public:
  static constexpr const char* kind = "donor";

  Shape shape() const final { return Shape::member; }
};

inline Parameter where() {
  return parameter::named<Rule>("where", "names for values and points, in any order");
}

/// Tells the user, once, that a formula gave no usable number.
class WarnOnce {
 public:
  WarnOnce(const Settings& settings, const char* key, const char* remedy)
      : settings_(settings), key_(key), remedy_(remedy) {}

  void warn() {
    if (std::exchange(warned_, true)) return;
    settings_.warn(key_, std::string("this gave NaN or infinity in a run; ") + remedy_);
  }

 private:
  const Settings& settings_;
  const char* key_;
  const char* remedy_;
  bool warned_ = false;
};

}  // namespace deft::formulas
