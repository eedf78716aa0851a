#include "minimize/fit/row_formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <iterator>
#include <numeric>
#include <set>
#include <stdexcept>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t rows_a_block = 256;
constexpr std::size_t steps_over_rows = 10'000;

/// Several, so that an addition need not wait for the last.
class PartialSums {
 public:
  template <class Term>
  void add(Values numbers, const Term& term) {
    auto [a, b, c, d] = sums_;
    for (; numbers.size() >= sums_.size(); numbers = numbers.subspan(sums_.size())) {
      a += term(numbers[0]);
      b += term(numbers[1]);
      c += term(numbers[2]);
      d += term(numbers[3]);
    }
    for (const double number : numbers) a += term(number);
    sums_ = {a, b, c, d};
  }

  double total() const { return std::accumulate(sums_.begin(), sums_.end(), 0.0); }

 private:
  std::array<double, 4> sums_{};
};

std::vector<std::string> joined(std::vector<std::string> names,
                                const std::vector<std::string>& more) {
  names.insert(names.end(), more.begin(), more.end());
  return names;
}

/// An index that names no element gives NaN.
void look_up(Values elements, const double* indices, std::span<double> results) {
  for (std::size_t k = 0; k < results.size(); ++k) {
    const bool is_inside = indices[k] >= 1 && indices[k] <= static_cast<double>(elements.size());
    results[k] = is_inside ? elements[static_cast<std::size_t>(indices[k]) - 1] : std::nan("");
  }
}

}  // namespace

RowFormula::RowFormula(const Syntax& formula, const std::vector<std::string>& names,
                       const std::vector<std::string>& columns)
    : expression_(formula, joined(names, columns), columns.size()), names_(names.size()) {
  const std::span<const Tape::Step> steps = expression_.tape().steps();
  std::vector<bool> varies(steps.size());
  std::set<std::size_t> needed{expression_.result()};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto& arguments = steps[i].arguments;
    varies[i] = steps[i].operation != nullptr
                    ? std::ranges::any_of(arguments, [&](std::size_t step) { return varies[step]; })
                    : steps[i].is_input && arguments[0] >= names_;
    if (varies[i]) row_steps_.push_back(i);
    if (varies[i] && !steps[i].is_input) needed.insert(arguments.begin(), arguments.end());
  }
  std::ranges::copy_if(needed, std::back_inserter(shared_steps_),
                       [&](std::size_t i) { return !varies[i]; });
  if (row_steps_.size() + shared_steps_.size() > steps_over_rows) {
    throw std::invalid_argument(
        fmt::format("over a table, a formula may have {} steps", steps_over_rows));
  }
}

/// Calls `visit` with the terms of each block of rows. What all rows share is worked out once.
template <class Visit>
void RowFormula::each_block(Values values, const ColumnValues& table, Visit visit) const {
  const std::span<const Tape::Step> steps = expression_.tape().steps();
  thread_local std::vector<double> inputs;
  thread_local std::vector<double> scratch;
  thread_local std::vector<const double*> blocks;
  inputs.assign(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(names_));
  inputs.resize(names_ + table.columns.size());
  scratch.resize((shared_steps_.size() + row_steps_.size()) * rows_a_block);
  blocks.resize(steps.size());
  const Values shared = expression_.tape().evaluate(inputs);
  double* room = scratch.data();
  for (const std::size_t i : shared_steps_) {
    blocks[i] = room;
    std::fill_n(std::exchange(room, room + rows_a_block), std::min(rows_a_block, table.rows),
                shared[i]);
  }
  for (std::size_t first = 0; first < table.rows; first += rows_a_block) {
    const std::size_t count = std::min(rows_a_block, table.rows - first);
    double* own = room;
    for (const std::size_t i : row_steps_) {
      const Operation* operation = steps[i].operation;
      const auto [a, b, c] = steps[i].arguments;
      blocks[i] = steps[i].is_input ? &table.columns[a - names_][first] : own;
      if (operation == &Expression::element) {
        look_up(values.subspan(static_cast<std::size_t>(shared[b]),
                               static_cast<std::size_t>(shared[c])),
                blocks[a], {own, count});
      } else if (operation != nullptr && operation->arity == 1) {
        // Not for powers, whose greater error would blur the differences that give the slopes.
        approximate(*operation, own, {blocks[a], blocks[a], blocks[a]}, count);
      } else if (operation != nullptr) {
        operation->many(own, {blocks[a], blocks[b], blocks[c]}, count);
      }
      own += rows_a_block;
    }
    visit(Values(blocks[expression_.result()], count));
  }
}

double RowFormula::sum(Values values, const ColumnValues& table) const {
  PartialSums sums;
  each_block(values, table, [&](Values block) { sums.add(block, std::identity()); });
  return sums.total();
}

void RowFormula::append_terms(Values values, const ColumnValues& table,
                              std::vector<double>& terms) const {
  terms.reserve(terms.size() + table.rows);
  each_block(values, table,
             [&](Values block) { terms.insert(terms.end(), block.begin(), block.end()); });
}

std::vector<double> RowFormula::terms(Values values, const ColumnValues& table) const {
  std::vector<double> all;
  append_terms(values, table, all);
  return all;
}

double sum_of_squares(Values numbers) {
  PartialSums sums;
  sums.add(numbers, [](double number) { return number * number; });
  return sums.total();
}

}  // namespace deft
