// An objective that sums a term over the rows of a user's data.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "minimize/fit/data_file.hpp"
#include "minimize/fit/fit_form.hpp"
#include "minimize/fit/row_formula.hpp"
#include "minimize/fit/simulated_table.hpp"

namespace deft {

/// The copy of its columns that is kept beside a history.
inline constexpr const char* fit_file_name = "history-data.csv";

/// What a fit's model calls a column of the program's table. No user's name has a space, so the
/// model's `level` stays apart from the response's.
inline std::string as_simulated(const std::string& name) { return "simulated " + name; }

/// The parts of a FitCurve on each row.
struct FittedRows {
  std::vector<double> model;
  std::vector<double> response;
  std::vector<double> sigma;  ///< empty without one

  /// The share of the response's weighted variance that the model explains.
  double r_squared() const;
};

/// Any number of threads may use it. Wherever it takes `values`, they are a number for each name.
class Fit {
 public:
  /// From the keys of an objective, but with these files as the data. Any name in a formula but
  /// `names` is a column. Throws BadInput.
  Fit(const Node& objective, const std::vector<std::string>& names, const DataFiles& files);

  /// Returns the sum. If `residuals` is not null, a sum of squares puts them there. `table` is the
  /// text of a program's table. Throws std::runtime_error if the point fails.
  double evaluate(Values values, std::vector<double>* residuals, std::string table = {}) const;

  const FitForm& form() const { return form_; }
  const FitData& data() const { return data_; }
  const Expression& term() const { return term_.expression(); }
  /// Null unless a program simulates the model.
  const SimulatedTable* table() const { return table_ ? &*table_ : nullptr; }
  /// The number of residuals; 0 unless it is a sum of squares.
  std::size_t residuals() const { return form_.residuals.size() * data_.rows(); }
  /// Whether the user has given the key `sigma`.
  bool has_sigma() const { return has_sigma_; }

  /// A formula of the names and the data's columns, on each row.
  std::vector<double> on_rows(const Syntax& formula, Values values) const;
  /// The same on other rows, with the columns in the order of the data.
  std::vector<double> on_rows(const Syntax& formula, Values values, const ColumnValues& rows) const;
  /// It must have a curve. A simulated model is worked out from the residuals.
  FittedRows fitted(Values values, Values residuals = {}) const;

  /// The rows on which the term is negative. It must have no table.
  std::vector<std::size_t> negative_rows(Values values) const;
  /// For each element of a vector that a column of text or `file` indexes: its name, and that text.
  std::map<std::string, std::string> groups() const;

  /// From the sum: the root mean square if the term is a square, and otherwise the mean.
  double residual(double sum) const;
  std::string residual_text(double sum) const;

 private:
  RowFormula compiled(const Syntax& formula) const;
  RowFormula compiled_term(const Node& objective) const;
  void check_indices(const Syntax& formula) const;
  void check_curve(const FitCurve& curve);
  /// Says where the first sigma is that is not positive; it is empty if there is none.
  std::string fault_of_sigma(Values sigma) const;

  std::vector<std::string> names_;
  KnownNames known_;
  std::optional<SimulatedTable> table_;
  std::vector<std::string> simulated_;  // the model's names that the program's table may have
  FitForm form_;
  bool has_sigma_;
  FitData data_;
  ColumnValues columns_;
  RowFormula term_;
  std::vector<RowFormula> residuals_;
  std::optional<RowFormula> varying_sigma_;
};

}  // namespace deft
