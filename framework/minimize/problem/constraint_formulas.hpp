// The key `constraints` of a problem file.
#pragma once

#include <deft/minimize.hpp>

#include <cstddef>
#include <deque>
#include <string>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/problem/constraint.hpp"
#include "minimize/problem/projection.hpp"
#include "minimize/problem/variables.hpp"

namespace deft {

/// How a constraint fares at a point.
struct ConstraintState {
  std::string text;
  std::vector<double> sides;
  double violation;
  bool is_active;  ///< it holds, with no room to speak of
};

/// `values` always has a number for each name.
class ConstraintFormulas {
 public:
  struct Condition {
    Condition(const std::string& written, const std::vector<std::string>& names)
        : text(written), constraint(written, names) {}

    std::string text;
    Constraint constraint;
    bool uses_outputs = false;
    std::vector<std::size_t> columns;  ///< of its comparisons, among those of `numbers`
  };

  ConstraintFormulas() = default;
  /// The last names are the outputs. Throws BadInput.
  ConstraintFormulas(const Node& root, const std::vector<std::string>& names, std::size_t outputs);

  const std::deque<Condition>& all() const { return all_; }
  /// These two count comparisons, of which a chain has several.
  std::size_t count() const { return count_; }
  std::size_t inequalities() const { return inequalities_; }
  bool has_equality() const { return count_ > inequalities_; }

  /// Every g, then every h.
  std::vector<double> numbers(Values values) const;
  std::vector<ConstraintState> states(Values values, double tolerance) const;
  /// The comparisons that are linear in the variables, and have no choice or output.
  std::vector<Linear> linear(const VariableList& list) const;

 private:
  std::deque<Condition> all_;
  std::size_t names_ = 0;
  std::size_t count_ = 0;
  std::size_t inequalities_ = 0;
};

}  // namespace deft
