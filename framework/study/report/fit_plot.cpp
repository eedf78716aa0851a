// A formula says how far a row is from the model, and not what the model is. So the curve is found
// as that value of the measured column which would make each row's term least.
#include "study/report/fit_plot.hpp"

#include <algorithm>
#include <cmath>

#include "study/report/history_plots.hpp"

namespace deft {
namespace {

constexpr std::size_t most_drawn_rows = 1500;
constexpr Pen measurements{"#0072b2", 1.6, "1 4"};
constexpr Pen fitted{"#d55e00", 1.6};

/// Whether it is the column, or a function of just that, such as ln(y).
bool stands_for(const Syntax& side, const std::string& column) {
  if (side.type == Syntax::Type::name) return side.word == column;
  return side.type == Syntax::Type::call && side.arguments.size() == 1 &&
         stands_for(side.arguments[0], column);
}

/// How deep in the formula the column is a whole side of a difference; infinite if it is none.
double depth_of_difference(const Syntax& term, const std::string& column) {
  const auto& operators = term.operators;
  const bool is_difference = std::find(operators.begin(), operators.end(), "-") != operators.end();
  double least = HUGE_VAL;
  for (const Syntax& side : term.arguments) {
    if (is_difference && stands_for(side, column)) return 0;
    least = std::min(least, 1 + depth_of_difference(side, column));
  }
  return least;
}

/// The outermost that stands in a difference; among equals, the last of the file.
std::size_t measured_column(const Fit& fit) {
  const auto depth = [&](std::size_t c) {
    return depth_of_difference(fit.formula(), fit.columns()[c].name);
  };
  std::size_t measured = 0;
  for (std::size_t c = 1; c < fit.columns().size(); ++c) {
    if (depth(c) <= depth(measured)) measured = c;
  }
  return measured;
}

/// Walks downhill from the measurement, with steps that grow after a gain and else shrink.
double least_at(const Expression& term, std::vector<double>& values, double& measured,
                double step) {
  double best = measured;
  double least = term(values);
  for (int tries = 0; tries < 200; ++tries) {
    measured = best + step;
    const double value = term(values);
    step *= value < least ? 1.5 : -0.6;
    if (!(value < least)) continue;
    least = value;
    best = measured;
  }
  return best;
}

std::string plot_of(const Expression::Column& x, const Expression::Column& y,
                    const std::vector<double>& curve, bool joins) {
  std::vector<double> heights = y.numbers;
  heights.insert(heights.end(), curve.begin(), curve.end());
  Chart chart({y.name + " against " + x.name, x.name, y.name}, axis_around(x.numbers),
              axis_around(heights), {440, 250});
  std::vector<Spot> line;
  line.reserve(curve.size());
  for (std::size_t k = 0; k < curve.size(); ++k) {
    chart.svg().dot(chart.at(x.numbers[k], y.numbers[k]), measurements.colour);
    line.push_back(chart.at(x.numbers[k], curve[k]));
  }
  std::sort(line.begin(), line.end(), [](Spot a, Spot b) { return a.x < b.x; });
  if (joins) chart.svg().line(line, fitted);
  for (std::size_t k = 0; !joins && k < line.size(); ++k) chart.svg().dot(line[k], fitted.colour);
  chart.svg().legend({{"data", measurements}, {"fit", fitted}});
  return chart.svg().str();
}

}  // namespace

std::string fit_plots(const Fit& fit, std::vector<std::string> names, std::vector<double> values) {
  const std::size_t stride = (fit.rows() + most_drawn_rows - 1) / most_drawn_rows;
  std::vector<Expression::Column> columns;
  const std::size_t first = names.size();
  for (const Expression::Column& column : fit.columns()) {
    names.push_back(column.name);
    columns.push_back({column.name, {}});
    for (std::size_t k = 0; k < fit.rows(); k += stride)
      columns.back().numbers.push_back(column.numbers[k]);
  }
  values.resize(names.size());
  const Expression term(fit.formula(), names);
  const std::size_t measured = measured_column(fit);
  const Expression::Column y = columns[measured];
  const auto [least, most] = std::minmax_element(y.numbers.begin(), y.numbers.end());
  const double step = *most > *least ? (*most - *least) / 16 : std::abs(*most) + 1;
  std::vector<double> curve(y.numbers.size());
  Expression::Column row{"row", curve};
  for (std::size_t k = 0; k < curve.size(); ++k) {
    for (std::size_t c = 0; c < columns.size(); ++c) values[first + c] = columns[c].numbers[k];
    curve[k] = least_at(term, values, values[first + measured], step);
    row.numbers[k] = static_cast<double>(k * stride + 1);
  }
  columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(measured));
  if (columns.empty()) columns.push_back(row);
  columns.resize(std::min<std::size_t>(columns.size(), 6));
  std::string plots;
  for (const Expression::Column& x : columns) plots += plot_of(x, y, curve, columns.size() == 1);
  return plots;
}

}  // namespace deft
