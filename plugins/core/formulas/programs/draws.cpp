// Random numbers, for each generation, trial or coordinate.
#include <algorithm>
#include <limits>

#include "core/formulas/programs/batch_program.hpp"

namespace deft::formulas {
namespace {

using Distribution = double (*)(Random&, double, double);
using Fill = void (Random::*)(std::span<double>);

/// The distribution's two parameters, and the bounds that a draw has to lie between.
using Terms = std::array<Value*, 4>;

Terms terms_of(BatchProgram& program, Arguments arguments, Want want) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Terms terms{nullptr, nullptr, program.number(-infinity), program.number(infinity)};
  for (std::size_t i = 0; i < arguments.size(); ++i) terms[i] = program.checked(arguments[i], want);
  return terms;
}

template <Distribution distribution>
[[gnu::always_inline]] inline double draw(Random& random, double a, double b, double least,
                                          double most) {
  for (int tries = 1;; ++tries) {
    const double value = distribution(random, a, b);
    if (least < value && value < most) [[likely]]
      return value;
    if (tries == 100) return std::min(std::max(value, least), most);
  }
}

/// Without bounds, many lanes draw standard numbers in vector code, and then scale and move them.
template <Distribution distribution, Fill fill>
Value* for_each_lane(BatchProgram& program, Arguments arguments) {
  std::array<const double*, 4> in{};
  std::ranges::transform(terms_of(program, arguments, Want::number), in.begin(),
                         [&](Value* term) { return program.as_column(term)->numbers.data(); });
  Random& random = program.run().random;
  if (arguments.size() > 2) {
    return program.column([&random, in](std::size_t k) {
      return draw<distribution>(random, in[0][k], in[1][k], in[2][k], in[3][k]);
    });
  }
  Value* value = program.make(Shape::column);
  program.step([&random, a = in[0], b = in[1], out = value->numbers.data()](Lanes lanes) {
    if (lanes.count == 1)
      return void(out[lanes.first] = distribution(random, a[lanes.first], b[lanes.first]));
    (random.*fill)({out + lanes.first, lanes.count});
    for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
      out[k] = a[k] + (fill == &Random::fill_uniform ? b[k] - a[k] : b[k]) * out[k];
    }
  });
  return value;
}

/// Rows that `draw(lanes, numbers)` draws, one row straight after the other. They are stored, since
/// reading one again must not draw it again. In a branch, a lane draws only if it is read.
template <class Draw>
Value* drawn_rows(BatchProgram& program, Shape shape, Draw draw) {
  const std::size_t dimension = program.run().dimension;
  Value* value = program.make(shape);
  value->numbers.resize(program.lanes() * dimension + row_block);
  const auto is_due = std::make_shared<std::vector<char>>(program.lanes());
  program.step([=](Lanes lanes) {
    if (value->is_in_branch) {
      std::fill_n(is_due->data() + lanes.first, lanes.count, 1);
    } else {
      draw(lanes,
           std::span(value->numbers).subspan(lanes.first * dimension, lanes.count * dimension));
    }
  });
  value->row = [=, due = is_due->data()](std::size_t k) {
    double* row = &value->numbers[k * dimension];
    if (due[k] != 0) {
      due[k] = 0;
      draw({k, 1}, {row, dimension});
    }
    return row;
  };
  return value;
}

template <Distribution distribution>
Value* bounded_rows(BatchProgram& program, Terms terms, Shape shape) {
  for (Value*& term : terms) term = program.as_rows(term);
  return drawn_rows(
      program, shape, [&run = program.run(), terms](Lanes lanes, std::span<double> rows) {
        double* out = rows.data();
        for (std::size_t k = lanes.first; k < lanes.end(); ++k) {
          const std::array in{terms[0]->row(k), terms[1]->row(k), terms[2]->row(k),
                              terms[3]->row(k)};
          for (std::size_t j = 0; j < run.dimension; ++j) {
            *out++ = draw<distribution>(run.random, in[0][j], in[1][j], in[2][j], in[3][j]);
          }
        }
      });
}

/// Without bounds, standard numbers are drawn in vector code, and then scaled and moved.
template <Distribution distribution, Fill fill>
Value* for_each_coordinate(BatchProgram& program, Arguments arguments) {
  const Terms terms = terms_of(program, arguments, Want::anything);
  Value* const origin = terms[0];
  Value* scale = terms[1];
  const Shape shape = origin->is_point() || scale->is_point() ? Shape::point : Shape::coordinates;
  if (arguments.size() > 2) return bounded_rows<distribution>(program, terms, shape);
  const auto combine = [&](const char* symbol, Value* a, Value* b) {
    return a->is_number() && b->is_number()
               ? program.operate(symbol, a, b)
               : program.on_rows(operation(symbol, 2), {a, b, a}, shape);
  };
  if (fill == &Random::fill_uniform) scale = combine("-", scale, origin);
  Value* value = drawn_rows(
      program, Shape::coordinates,
      [&random = program.run().random](Lanes, std::span<double> rows) { (random.*fill)(rows); });
  if (!scale->is_constant(1)) value = combine("*", scale, value);
  return origin->is_constant(0) ? value : combine("+", origin, value);
}

template <Distribution distribution, Fill fill>
void define_law(BatchProgram& owner, const std::string& name, std::size_t most) {
  owner.define(name, 2, most, [](BatchProgram& program, Arguments arguments) {
    Value* value = for_each_lane<distribution, fill>(program, arguments);
    value->hint = "for a draw in each coordinate, write normal_j, uniform_j or cauchy_j";
    return value;
  });
  owner.define(name + "_g", 2, most, [](BatchProgram& program, Arguments arguments) {
    return program.single(
        [&random = program.run().random, terms = terms_of(program, arguments, Want::single)] {
          return draw<distribution>(random, (*terms[0])[0], (*terms[1])[0], (*terms[2])[0],
                                    (*terms[3])[0]);
        });
  });
  owner.define(name + "_j", 2, most, for_each_coordinate<distribution, fill>);
}

double uniform(Random& random, double a, double b) { return random.uniform(a, b); }
double normal(Random& random, double mean, double deviation) {
  return random.normal(mean, deviation);
}
double cauchy(Random& random, double centre, double scale) { return random.cauchy(centre, scale); }

}  // namespace

void define_draws(BatchProgram& program) {
  define_law<uniform, &Random::fill_uniform>(program, "uniform", 2);
  define_law<normal, &Random::fill_normal>(program, "normal", 4);
  define_law<cauchy, &Random::fill_cauchy>(program, "cauchy", 4);
}

}  // namespace deft::formulas
