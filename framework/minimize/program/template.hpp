// Text with placeholders such as {{name}}, {{w[2]}} or {{name:12.5e}}.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minimize/problem/variables.hpp"

namespace deft {

/// Braces around anything but a name stay as they are, and {{'{{'}} stands for two of them. What
/// is inserted is not looked at again.
class Template {
 public:
  /// The variables must outlive it. `line` is set to where it is. Throws std::invalid_argument.
  Template(std::string_view text, const VariableList& variables, std::size_t* line = nullptr);

  bool is_constant() const { return fields_.empty(); }
  /// A vector's elements have a space between them.
  std::string filled(std::span<const double> x) const;
  /// The same as words of a command: a vector that stands alone gives one for each element.
  std::vector<std::string> words(std::span<const double> x) const;

 private:
  struct Field {
    std::string before;
    std::size_t first;  // its variables
    std::size_t size;
    std::string format;  // for fmt; empty for the shortest exact form
  };

  Field field_for(std::string_view content) const;
  std::string text_of(const Field& field, std::size_t variable, double value) const;

  const VariableList* variables_;
  std::vector<Field> fields_;
  std::string end_;
};

}  // namespace deft
