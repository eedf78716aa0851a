// A user's formula over the variables of a problem, and over the rows of a table.
#pragma once

#include <cstddef>
#include <deft/syntax.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "host/formula/batch_tape.hpp"
#include "host/formula/names.hpp"
#include "host/formula/tape.hpp"
#include "minimize/problem/affine.hpp"

namespace deft {

/// Any number of threads may evaluate it at once.
class Expression {
 public:
  /// A column of a table. All have the same length.
  struct Column {
    std::string name;
    std::vector<double> numbers;
  };

  /// Names such as w[1], w[2] make a vector w. Throws std::invalid_argument, naming the word that
  /// is wrong.
  Expression(const Syntax& formula, const std::vector<std::string>& names,
             std::vector<Column> columns = {});
  Expression(const std::string& text, const std::vector<std::string>& names,
             std::vector<Column> columns = {})
      : Expression(parse_formula(text), names, std::move(columns)) {}

  /// Takes a number for each name. With columns, it is the sum over the rows.
  double operator()(std::span<const double> values) const;
  /// The formula on each row.
  std::vector<double> terms(std::span<const double> values) const;

  /// See `affine_form`. It must have no columns.
  std::optional<Affine> affine(std::span<const std::optional<double>> fixed) const {
    return affine_form(tape_, result_, fixed);
  }

  /// For evaluating it at many points. It must have no columns, and must outlive the result.
  BatchTape for_batches() const { return {tape_, result_}; }

  /// The positions of the names that it uses, in order; those of columns follow on.
  std::vector<std::size_t> uses() const;
  /// Sets the flags at those positions, as far as there are flags.
  void mark_uses(std::vector<bool>& used) const;

 private:
  template <class Visit>
  void each_block(std::span<const double> values, Visit visit) const;

  Tape tape_;
  std::size_t result_ = 0;
  std::size_t names_;
  std::vector<Column> columns_;
  std::vector<bool> varies_by_row_;  // for each step
};

}  // namespace deft
