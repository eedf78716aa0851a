// A user's formula over named numbers.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "minimize/program/pool.hpp"

namespace deft {

/// Whether a formula could use this as a variable: letters, digits and _, and no function's name.
bool is_identifier(const std::string& name);

/// Any number of threads may evaluate it at once.
class Expression {
 public:
  /// Throws std::invalid_argument, naming the word that is wrong.
  Expression(const std::string& text, const std::vector<std::string>& names);
  ~Expression();

  /// A number for each name.
  double operator()(std::span<const double> values) const;

 private:
  class Parser;
  mutable Pool<Parser> parsers_;
};

}  // namespace deft
