// A user's formula over the variables of a problem.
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
  /// The step w[column]. Its arguments are the index, the position of w[1] and the size of w. Only
  /// a RowFormula carries it out.
  static const Operation element;

  /// Names such as w[1], w[2] make a vector w. The last `columns` names may serve as an index.
  /// Throws std::invalid_argument, naming the word that is wrong.
  Expression(const Syntax& formula, const std::vector<std::string>& names, std::size_t columns = 0);
  Expression(const std::string& text, const std::vector<std::string>& names)
      : Expression(parse_formula(text), names) {}

  /// Takes a number for each name.
  double operator()(std::span<const double> values) const {
    return tape_.evaluate(values)[result_];
  }

  /// See `affine_form`.
  std::optional<Affine> affine(std::span<const std::optional<double>> fixed) const {
    return affine_form(tape_, result_, fixed);
  }

  /// For evaluating it at many points. It must outlive the result.
  BatchTape for_batches() const { return {tape_, result_}; }
  const Tape& tape() const { return tape_; }
  /// The step of the tape that gives its value.
  std::size_t result() const { return result_; }

  /// The positions of the names that it uses, in order.
  std::vector<std::size_t> uses() const;
  /// Sets the flags at those positions, as far as there are flags.
  void mark_uses(std::vector<bool>& used) const;

 private:
  Tape tape_;
  std::size_t result_;
};

}  // namespace deft
