#include "minimize/problem/fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "host/primitives/seed.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

void add_unknown_names(const Syntax& syntax, std::set<std::string>& known, WantedColumns& columns) {
  const std::string& name = syntax.word;
  if (syntax.type == Syntax::Type::name && known.insert(name).second) {
    // These have a meaning of their own, unless the file has such a column.
    columns.push_back({name, name != "pi" && name != "e" && name != "i"});
  }
  for (const Syntax& argument : syntax.arguments) add_unknown_names(argument, known, columns);
}

WantedColumns columns_named_in(const Syntax& formula, const std::vector<std::string>& names) {
  std::set<std::string> known;
  for (const std::string& name : names) known.insert(name.substr(0, name.find('[')));
  WantedColumns columns;
  add_unknown_names(formula, known, columns);
  return columns;
}

std::vector<Expression::Column> data_in(const DataFile& file, const WantedColumns& wanted) {
  std::vector<Expression::Column> columns = read_data(file, wanted);
  if (columns.empty()) throw std::invalid_argument("it uses no column of " + file.path.string());
  for (const Expression::Column& column : columns) {
    if (column.name != "e" && column.name != "pi") continue;
    warn(fmt::format("'{}' means the column of {}, and not the constant", column.name,
                     file.path.string()));
  }
  return columns;
}

/// Whether it is a square, perhaps with a weight.
bool is_square(const Syntax& term) {
  const auto& parts = term.arguments;
  const auto& operators = term.operators;
  const bool is_power =
      term.word == "^" || term.word == "pow" || operators == std::vector<std::string>{"^"};
  if (is_power)
    return parts.size() == 2 && parts[1].type == Syntax::Type::number && parts[1].number == 2;
  const auto scales = [](const std::string& word) { return word == "*" || word == "/"; };
  return term.type == Syntax::Type::row &&
         std::all_of(operators.begin(), operators.end(), scales) &&
         (is_square(parts[0]) || (operators.back() == "*" && is_square(parts.back())));
}

}  // namespace

Fit::Fit(const std::string& formula, const std::vector<std::string>& names, const DataFile& file)
    : formula_(parse_formula(formula)),
      columns_(data_in(file, columns_named_in(formula_, names))),
      sum_(formula_, names, columns_) {}

void Fit::evaluate(std::span<const double> x, std::span<double> results) { results[0] = sum_(x); }

std::string Fit::csv() const {
  std::string text;
  for (const Expression::Column& column : columns_) text += column.name + ',';
  text.back() = '\n';
  for (std::size_t k = 0; k < rows(); ++k) {
    for (const Expression::Column& column : columns_) text += fmt::format("{},", column.numbers[k]);
    text.back() = '\n';
  }
  return text;
}

std::uint64_t Fit::digest() const { return derive_seed(0, csv()); }

double Fit::residual(double sum) const {
  const double mean = sum / static_cast<double>(rows());
  return is_square(formula_) && mean >= 0 ? std::sqrt(mean) : mean;
}

std::string Fit::residual_text(double sum) const {
  return fmt::format("{:.6g}, the {} over {} rows", residual(sum),
                     is_square(formula_) && sum >= 0 ? "root mean square" : "mean", rows());
}

}  // namespace deft
