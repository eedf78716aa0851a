// Many numbers to one: a point's coordinates, or the lanes of a rule that learns.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

#include "core/formulas/programs/batch_program.hpp"

namespace deft::formulas {
namespace {

double joined(const Operation& join, const double* numbers, std::size_t count) {
  if (join.name == "+") return std::accumulate(numbers, numbers + count, 0.0);
  return std::accumulate(numbers + 1, numbers + count, numbers[0],
                         [&](double a, double b) { return join.one(a, b, 0); });
}

/// Each addition waits for the one before it, so several lanes are added up side by side.
Value* sums_of_rows(BatchProgram& program, Value* terms) {
  static constexpr std::size_t together = 8;
  const std::size_t dimension = program.run().dimension;
  program.make_writable(terms);
  Value* value = like(terms, program.make(Shape::column));
  program.step([terms, dimension, out = value->numbers.data(),
                rows = Matrix(together, dimension)](Lanes lanes) mutable {
    for (std::size_t first = lanes.first; first < lanes.end(); first += together) {
      const std::size_t count = std::min(together, lanes.end() - first);
      for (std::size_t i = 0; i < count; ++i) terms->write(first + i, rows[i].data());
      std::array<double, together> sums{};
      for (std::size_t j = 0; j < dimension; ++j) {
        for (std::size_t i = 0; i < together; ++i) sums[i] += rows[i][j];
      }
      std::copy_n(sums.begin(), count, out + first);
    }
  });
  return value;
}

Value* reduce(BatchProgram& program, std::string_view symbol, Value* terms, bool over_lanes) {
  const Operation& join = operation(symbol, 2);
  if (!terms->is_number() && symbol == "+") return sums_of_rows(program, terms);
  if (!terms->is_number()) {
    return like(terms,
                program.column([&join, terms, dimension = program.run().dimension](std::size_t k) {
                  return joined(join, terms->row(k), dimension);
                }));
  }
  if (!over_lanes) {
    throw std::invalid_argument(
        fmt::format("'{}' is one number here; only `learn` sums over trials, and sum_y(...) sums "
                    "over the members",
                    terms->word));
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

/// Each coordinate's rank within its point, from 1 for the least.
Value* coordinate_ranks(BatchProgram& program, Arguments arguments) {
  const std::size_t dimension = program.run().dimension;
  Value* keys = program.as_rows(arguments[0]);
  return like(
      keys, program.rows(Shape::coordinates,
                         [keys, dimension, order = std::make_shared<Group>(dimension),
                          ranks = std::vector<double>(padded(dimension))](std::size_t k) mutable {
                           const double* row = keys->row(k);
                           order->clear();
                           for (std::size_t j = 0; j < dimension; ++j)
                             order->add({{}, {nan_last(row[j])}});
                           std::ranges::transform(order->ranks(), ranks.begin(),
                                                  [](std::size_t rank) { return real(rank + 1); });
                           return ranks.data();
                         }));
}

/// The coordinate a[i]. If i differs between coordinates, so does the result.
Value* element(BatchProgram& program, Arguments arguments) {
  Value* point = arguments[0];
  Value* place = arguments[1];
  if (point->is_number()) {
    throw std::invalid_argument(
        fmt::format("'{}' is one number, and has no coordinates to take with [ ]", point->word));
  }
  const std::size_t dimension = program.run().dimension;
  const auto at = [dimension](const double* row, double i) {
    return row[whole_within(i, 1, dimension) - 1];
  };
  Value* value =
      place->is_number()
          ? program.column([=](std::size_t k) { return at(point->row(k), (*place)[k]); })
          : program.rows(std::min(point->shape, Shape::point),
                         [=, out = std::vector<double>(padded(dimension))](std::size_t k) mutable {
                           const double* row = point->row(k);
                           const double* places = place->row(k);
                           for (std::size_t j = 0; j < dimension; ++j) out[j] = at(row, places[j]);
                           return out.data();
                         });
  value->is_common = !point->varies() && !place->varies();
  return value;
}

}  // namespace

Value* norm_of(BatchProgram& program, Value* point) {
  require(point, Want::point);
  return program.operate("sqrt", reduce(program, "+", program.operate("*", point, point), false));
}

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
    return norm_of(caller, arguments[0]);
  });
  if (over_lanes) return;
  program.define("rank_j", 1, 1, coordinate_ranks);
  program.define("[]", 2, 2, element);
}

}  // namespace deft::formulas
