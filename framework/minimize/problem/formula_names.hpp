// What a problem's formulas can speak of.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "minimize/problem/variables.hpp"

namespace deft {

/// The variables, the choices and then the outputs. Choices that are all numbers stand for those.
/// Any other is a number of its own, the same in every variable, so `material == steel` works.
class FormulaNames {
 public:
  explicit FormulaNames(const VariableList& list);

  const std::vector<std::string>& names() const { return names_; }
  /// Throws std::invalid_argument if the name is taken.
  void add_output(const std::string& name);

  bool is_output(std::size_t position) const { return position + outputs_ >= names_.size(); }
  bool has_choices() const { return !choosers_.empty(); }
  /// A number for each name, as far as the outputs are given.
  std::vector<double> values(Values x, Values outputs = {}) const;

 private:
  struct Chooser {
    std::size_t variable;
    std::vector<double> meanings;
  };

  std::vector<std::string> names_;
  std::vector<Chooser> choosers_;
  std::vector<double> constants_;
  std::size_t outputs_ = 0;
};

}  // namespace deft
