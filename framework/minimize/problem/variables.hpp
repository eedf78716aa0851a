// The key `variables` of a problem file.
#pragma once

#include <deft/minimize.hpp>

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/core/levels.hpp"

namespace deft {

/// An entry of the file. A vector stands for the variables name[1], name[2] and so on.
struct Declaration {
  std::string name;
  std::size_t first;  ///< its first variable
  std::size_t size;
  bool is_vector;
  std::vector<std::string> choices{};  ///< its value is the place of one, from 1
  std::set<double>
      whole_values{};  ///< those of its listed values that were written without a point
};

struct VariableList {
  std::vector<Declaration> declarations;
  std::vector<Variable> variables;
  std::vector<Levels> levels;   ///< one for each variable
  std::vector<bool> are_whole;  ///< for each: it was declared an integer, or with whole steps

  std::vector<std::string> names() const;
  std::vector<std::string> names_of(std::span<const std::size_t> some) const;
  const Declaration& declaration_of(std::size_t variable) const;
  const std::vector<std::string>& choices_of(std::size_t variable) const {
    return declaration_of(variable).choices;
  }
  /// Whether the user wrote this value as a whole number, so that a program may expect one.
  bool is_whole(std::size_t variable, double value) const;
  /// A choice's text, or the shortest number that reads back exactly.
  std::string text_of(std::size_t variable, double value) const;
  /// Whether the variable can have exactly this value.
  bool allows(std::size_t variable, double value) const;
  /// The point by name, with a list for a vector and the text of a choice.
  nlohmann::ordered_json json_of(Values x) const;
  /// An entry for each variable, arranged as `json_of` arranges a point.
  nlohmann::ordered_json by_name(const std::vector<nlohmann::ordered_json>& entries) const;
  /// The reverse, for one variable.
  const nlohmann::ordered_json& entry_in(const nlohmann::ordered_json& by_name,
                                         std::size_t variable) const;
  /// As JSON that is a valid value of the key.
  std::string definition() const;
};

/// Throws BadInput, naming the variable.
VariableList read_variables(const Node& root);

/// The variables as the elements of one vector. Throws std::invalid_argument, naming the element.
VariableList vector_of(const std::string& name, std::vector<Variable> variables);

/// A number that may be a formula with pi. Throws BadInput.
double read_constant(const Node& node);
/// The entry of a list for one element of a vector. A single entry serves all. Throws BadInput.
const Node& entry_for(const Node& node, std::size_t element, std::size_t size);
/// Throws BadInput unless formulas could use this name.
const std::string& read_identifier(const Node& node);

}  // namespace deft
