// A user's formula over the rows of a table.
#pragma once

#include <deft/minimize.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "minimize/problem/expression.hpp"

namespace deft {

/// The numbers of each column that a formula was compiled for.
struct ColumnValues {
  std::vector<Values> columns;
  std::size_t rows;
};

/// Any number of threads may evaluate it at once. Each call takes a number for each of `names`.
class RowFormula {
 public:
  /// A column may be the index of a vector. Throws std::invalid_argument, naming the wrong word.
  RowFormula(const Syntax& formula, const std::vector<std::string>& names,
             const std::vector<std::string>& columns);

  double sum(Values values, const ColumnValues& table) const;
  /// Appends the formula's value on each row.
  void append_terms(Values values, const ColumnValues& table, std::vector<double>& terms) const;
  std::vector<double> terms(Values values, const ColumnValues& table) const;

  const Expression& expression() const { return expression_; }

 private:
  template <class Visit>
  void each_block(Values values, const ColumnValues& table, Visit visit) const;

  Expression expression_;
  std::size_t names_;
  std::vector<std::size_t> row_steps_;     // those that vary by row
  std::vector<std::size_t> shared_steps_;  // the others that those, or the result, need
};

/// It adds in the order in which RowFormula::sum does.
double sum_of_squares(Values numbers);

}  // namespace deft
