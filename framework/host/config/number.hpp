// A setting's number, which may be written as a formula.
#pragma once

#include <deft/part.hpp>

#include <cstddef>
#include <map>
#include <string>

#include "host/config/node.hpp"
#include "host/formula/tape.hpp"

namespace deft {

/// The values of D, N and so on that a formula may use, in any letter case.
using Variables = std::map<std::string, double>;

class Number {
 public:
  /// Reads the value of a parameter of the type real, integer or reals. Throws BadInput at the
  /// node's place.
  Number(const Node& node, const Parameter& parameter, const Variables& variables);

  /// Whether the number follows t, as only a schedule may.
  bool varies() const { return !tape_.steps().empty(); }
  double at(double t) const;

 private:
  double unchecked_at(double t) const { return tape_.evaluate({&t, 1})[result_]; }

  Range range_;
  double constant_ = 0;
  Tape tape_;
  std::size_t result_ = 0;
};

/// Fails if the text would be a number but for a comma.
void refuse_comma(const Node& node);

}  // namespace deft
