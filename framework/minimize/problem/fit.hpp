// A formula that is summed over the rows of a data file.
#pragma once

#include <deft/objective.hpp>

#include <cstdint>
#include <string>
#include <vector>

#include "minimize/problem/data_file.hpp"
#include "minimize/problem/expression.hpp"

namespace deft {

/// The copy of its columns that is kept beside a history.
inline constexpr const char* fit_file_name = "history-data.csv";

class Fit final : public Objective {
 public:
  /// Any name in the formula but `names` is a column. Throws BadInput for the file, and
  /// std::invalid_argument for the formula.
  Fit(const std::string& formula, const std::vector<std::string>& names, const DataFile& file);

  bool concurrent() const override { return true; }
  void evaluate(std::span<const double> x, std::span<double> results) override;

  const Syntax& formula() const { return formula_; }
  /// Those that it uses, in the order of the file.
  const std::vector<Expression::Column>& columns() const { return columns_; }
  const Expression& sum() const { return sum_; }
  std::size_t rows() const { return columns_[0].numbers.size(); }
  std::string csv() const;
  std::uint64_t digest() const;

  /// From the sum: the root mean square if the formula is a square, and otherwise the mean.
  double residual(double sum) const;
  std::string residual_text(double sum) const;

 private:
  Syntax formula_;
  std::vector<Expression::Column> columns_;
  Expression sum_;
};

}  // namespace deft
