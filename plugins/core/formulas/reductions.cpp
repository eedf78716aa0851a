// Many numbers to one: a point's coordinates, or the lanes of a rule that learns.
#include <fmt/format.h>

#include <numeric>
#include <stdexcept>

#include "core/formulas/batch_program.hpp"

namespace deft::formulas {
namespace {

double joined(const Operation& join, const double* numbers, std::size_t count) {
  if (join.name == "+") return std::accumulate(numbers, numbers + count, 0.0);
  return std::accumulate(numbers + 1, numbers + count, numbers[0],
                         [&](double a, double b) { return join.one(a, b, 0); });
}

Value* reduce(BatchProgram& program, std::string_view symbol, Value* terms, bool over_lanes) {
  const Operation& join = operation(symbol, 2);
  if (!terms->is_number()) {
    return program.column([&join, terms, dimension = program.run().dimension](std::size_t k) {
      return joined(join, terms->row(k), dimension);
    });
  }
  if (!over_lanes) {
    throw std::invalid_argument(
        fmt::format("'{}' is one number here; only `learn` sums over trials", terms->word));
  }
  const double* numbers = program.as_column(terms)->numbers.data();
  Value* value = program.make(Shape::single);
  program.step([&join, numbers, value](Lanes lanes) {
    value->numbers[0] = joined(join, numbers + lanes.first, lanes.count);
  });
  return value;
}

/// Σ w·s·s / Σ w·s for Lehmer's, and Σ w·s / Σ w otherwise; 0 if the divisor is.
Value* weighted_mean(BatchProgram& program, Arguments arguments, bool is_lehmer, bool over_lanes) {
  Value* terms = arguments[0];
  Value* weights = arguments.size() > 1 ? arguments[1] : program.number(1);
  if (!terms->is_number()) weights = program.as_rows(weights);
  if (is_lehmer) weights = program.operate("*", weights, terms);
  Value* above = reduce(program, "+", program.operate("*", weights, terms), over_lanes);
  Value* below = reduce(program, "+", weights, over_lanes);
  return program.operate("?", below, program.operate("/", above, below), program.number(0));
}

}  // namespace

void define_reductions(BatchProgram& program, bool over_lanes) {
  for (const auto& [word, symbol] : {std::pair("sum", "+"), {"min", "min"}, {"max", "max"}}) {
    program.define(word, 1, 1,
                   [over_lanes, join = symbol](BatchProgram& caller, Arguments arguments) {
                     return reduce(caller, join, arguments[0], over_lanes);
                   });
  }
  for (const bool is_lehmer : {false, true}) {
    program.define(is_lehmer ? "lehmer" : "mean", 1, 2,
                   [=](BatchProgram& caller, Arguments arguments) {
                     return weighted_mean(caller, arguments, is_lehmer, over_lanes);
                   });
  }
  program.define("norm", 1, 1, [](BatchProgram& caller, Arguments arguments) {
    require(arguments[0], Want::point);
    Value* squares = caller.operate("*", arguments[0], arguments[0]);
    return caller.operate("sqrt", reduce(caller, "+", squares, false));
  });
}

}  // namespace deft::formulas
