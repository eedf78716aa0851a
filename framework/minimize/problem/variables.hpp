// The keys `variables` and `starts` of a problem file.
#pragma once

#include <deft/minimize.hpp>

#include <cstddef>
#include <string>
#include <vector>

#include "host/config/node.hpp"

namespace deft {

/// An entry of the file. A vector stands for the variables name[1], name[2] and so on.
struct Declaration {
  std::string name;
  std::size_t first;  ///< its first variable
  std::size_t size;
  bool is_vector;
};

struct VariableList {
  std::vector<Declaration> declarations;
  std::vector<Variable> variables;
  std::vector<std::vector<double>> starts;

  std::vector<std::string> names() const;
};

/// Throws BadInput, naming the variable.
VariableList read_variables(const Node& root);

/// Throws BadInput unless formulas could use this name.
const std::string& read_identifier(const Node& node);

}  // namespace deft
