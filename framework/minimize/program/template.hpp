// Text with placeholders such as {{name}}, {{w[2]}} or {{name:12.5e}}.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "minimize/problem/variables.hpp"
#include "minimize/program/field_format.hpp"

namespace deft {

/// A variable's value as a program gets it, in a placeholder or on its standard input.
std::string text_for_program(const VariableList& variables, std::size_t variable, double value,
                             const FieldFormat& format = {});

/// Braces around anything but a name stay as they are, and {{'{{'}} stands for two of them. What
/// is inserted is not looked at again.
class Template {
 public:
  /// `place` is where the text starts. The variables must outlive it. Throws BadInput.
  Template(const Node& place, std::string_view text, const VariableList& variables);

  bool is_constant() const { return fields_.empty(); }
  bool uses(std::size_t variable) const;
  /// A vector's elements have a space between them.
  std::string filled(std::span<const double> x) const;
  /// The same as words of a command: a vector that stands alone gives one for each element.
  std::vector<std::string> words(std::span<const double> x) const;

 private:
  struct Field {
    std::string before{};
    std::size_t first = 0;  // its variables
    std::size_t size = 0;
    FieldFormat format{};
    std::string too_wide{};  // a warning
  };

  Field field_named(std::string_view name) const;
  std::optional<Field> field_at(std::string_view text, const Node& place) const;
  void warn_if_meant_as_placeholder(std::string_view content, bool is_closed,
                                    const Node& place) const;
  std::string text_of(const Field& field, std::size_t variable, double value) const;

  const VariableList* variables_;
  std::vector<Field> fields_;
  std::string end_;
};

}  // namespace deft
