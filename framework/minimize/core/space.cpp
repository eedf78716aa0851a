#include "minimize/core/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace deft {
namespace {

constexpr double largest_integer = 1e15;
constexpr int width_exponent = 8;  // an axis is 128 to 256 wide

/// A negative range on a log scale is the mirror image of a positive one.
double warped(const Variable& variable, double x) {
  if (!variable.logarithmic) return x;
  return x > 0 ? std::log(x) : -std::log(-x);
}

double unwarped(const Variable& variable, double y) {
  if (!variable.logarithmic) return y;
  return variable.lower > 0 ? std::exp(y) : -std::exp(-y);
}

/// In this order of arguments, NaN from a faulty plugin becomes a bound.
double inside(double value, double lower, double upper) {
  return std::min(upper, std::max(lower, value));
}

auto scaled_by(ConstRows scaling, Point y) {
  return Computed([y, unit = Point(scaling[0]), lower = Point(scaling[1]),
                   upper = Point(scaling[2])](std::size_t j) {
    return inside(y[j] * unit[j], lower[j], upper[j]);
  });
}

bool is_searched_by_index(const Levels& levels) {
  return levels.kind() == Levels::Kind::listed || levels.kind() == Levels::Kind::unordered;
}

/// Where the axis of a variable ends. Whole numbers and levels get as much room there as elsewhere.
std::pair<double, double> ends_of(const Variable& variable, const Levels& levels) {
  if (is_searched_by_index(levels)) return {-0.5, static_cast<double>(levels.size()) - 0.5};
  double margin = variable.integer ? 0.5 : 0;
  if (levels.kind() == Levels::Kind::stepped) margin = levels.step() / 2;
  const double lower = variable.lower - margin;
  const double upper = variable.upper + margin;
  if (!variable.logarithmic) return {lower, upper};
  return {warped(variable, variable.lower > 0 ? std::max(lower, variable.lower / 2) : lower),
          warped(variable, variable.upper < 0 ? std::min(upper, variable.upper / 2) : upper)};
}

}  // namespace

void naming(const Variable& variable, std::size_t index, const std::function<void()>& check) try {
  check();
} catch (const std::invalid_argument& error) {
  const std::string name =
      variable.name.empty() ? std::to_string(index + 1) : "'" + variable.name + "'";
  throw std::invalid_argument(fmt::format("variable {}: {}", name, error.what()));
}

void check_variable(const Variable& variable) {
  const double lower = variable.lower;
  const double upper = variable.upper;
  const auto require = [&](bool holds, const char* otherwise) {
    if (holds) return;
    throw std::invalid_argument(fmt::format("the bounds [{}, {}] {}", lower, upper, otherwise));
  };
  require(std::isfinite(lower) && std::isfinite(upper), "must be finite");
  require(lower <= upper, "are reversed");
  require(std::isfinite(upper - lower), "are so far apart that their distance overflows");
  require(!variable.logarithmic || lower > 0 || upper < 0,
          "must be positive on a log scale, or both negative");
  if (!variable.integer) return;
  require(std::ceil(lower) <= upper, "hold no integer");
  require(std::max(-lower, upper) <= largest_integer, "must be within 1e15 for an integer");
}

void check_start(const Variable& variable, double start) {
  if (!(variable.lower <= start && start <= variable.upper)) {
    throw std::invalid_argument(fmt::format("the start {} is outside the bounds [{}, {}]", start,
                                            variable.lower, variable.upper));
  }
  if (variable.integer && start != std::round(start)) {
    throw std::invalid_argument(fmt::format("the start {} is no integer", start));
  }
}

Space::Space(std::vector<Variable> variables, std::vector<Levels> levels, bool is_one_hot)
    : variables_(std::move(variables)),
      levels_(std::move(levels)),
      axes_(lay_out(is_one_hot)),
      bounds_(box()) {
  if (axes_.size() != variables_.size() || bounds_.dimension() != variables_.size()) {
    others_ = axes_;
    return;
  }
  scaling_ = Matrix(3, variables_.size());
  for (const Axis& axis : axes_) {
    const Variable& variable = variables_[axis.variable];
    scaling_[0][axis.first] = axis.unit;
    scaling_[1][axis.first] = variable.lower;
    scaling_[2][axis.first] = variable.upper;
    if (variable.integer || variable.logarithmic || levels_[axis.variable].size() > 0) {
      others_.push_back(axis);
    }
  }
  is_identity_ = others_.empty() &&
                 std::ranges::all_of(axes_, [](const Axis& axis) { return axis.unit == 1; });
}

std::vector<Space::Axis> Space::lay_out(bool is_one_hot) {
  if (variables_.empty()) throw std::invalid_argument("there is no variable");
  levels_.resize(variables_.size());
  std::vector<Axis> axes;
  std::size_t coordinates = 0;
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    Variable& variable = variables_[i];
    naming(variable, i, [&] { check_variable(variable); });
    if (variable.integer) {
      // Adding 0 turns -0 into 0.
      variable.lower = std::ceil(variable.lower) + 0.0;
      variable.upper = std::floor(variable.upper) + 0.0;
    }
    if (variable.lower == variable.upper) continue;
    const bool is_choice = levels_[i].kind() == Levels::Kind::unordered;
    if (is_choice && !is_one_hot) choices_.push_back({coordinates, levels_[i].size()});
    const std::size_t count = is_choice && is_one_hot ? levels_[i].size() : 1;
    const auto [lower, upper] = count > 1 ? std::pair(-1.0, 1.0) : ends_of(variable, levels_[i]);
    int exponent = 0;
    std::frexp(upper - lower, &exponent);
    const double unit = std::ldexp(1, std::max(exponent - width_exponent, -1000));
    axes.push_back({i, coordinates, count, lower / unit, upper / unit, unit});
    coordinates += count;
  }
  return axes;
}

Bounds Space::box() const {
  if (axes_.empty()) return {std::vector{0.0}, std::vector{1.0}};
  std::vector<double> lower;
  std::vector<double> upper;
  for (const Axis& axis : axes_) {
    lower.insert(lower.end(), axis.count, axis.lower);
    upper.insert(upper.end(), axis.count, axis.upper);
  }
  return {lower, upper};
}

double Space::value_on(const Axis& axis, Point y) const {
  const Variable& variable = variables_[axis.variable];
  const Levels& levels = levels_[axis.variable];
  double value = y[axis.first] * axis.unit;
  if (axis.count > 1) {
    std::size_t highest = 0;
    for (std::size_t k = 1; k < axis.count; ++k) {
      if (y[axis.first + k] > y[axis.first + highest]) highest = k;
    }
    return levels[highest];
  }
  if (is_searched_by_index(levels)) {
    const double index = inside(std::round(value), 0, static_cast<double>(levels.size() - 1));
    return levels[static_cast<std::size_t>(index)];
  }
  value = unwarped(variable, value);
  if (levels.kind() == Levels::Kind::stepped)
    value = levels[levels.nearest(value)];
  else if (variable.integer)
    value = std::round(value) + 0.0;
  return inside(value, variable.lower, variable.upper);
}

void Space::decode(Point y, std::span<double> x) const {
  if (scaling_.size() == 0) {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = variables_[i].lower;
  } else {
    const auto scaled = scaled_by(scaling_.rows(), y);
    for (std::size_t j = 0; j < x.size(); ++j) x[j] = scaled[j];
  }
  for (const Axis& axis : others_) x[axis.variable] = value_on(axis, y);
}

void Space::decode(ConstRows y, Rows x) const {
  if (scaling_.size() == 0) {
    for (std::size_t k = 0; k < y.size(); ++k) decode(Point(y[k]), x[k]);
    return;
  }
  vectorised([y, x, scaling = scaling_.rows()] {
    for (std::size_t k = 0; k < y.size(); ++k) assign(x[k], scaled_by(scaling, Point(y[k])));
  });
  for (const Axis& axis : others_) {
    for (std::size_t k = 0; k < y.size(); ++k) x[k][axis.variable] = value_on(axis, Point(y[k]));
  }
}

std::vector<double> Space::decoded(Point y) const {
  std::vector<double> x(variables_.size());
  decode(y, x);
  return x;
}

void Space::check(Values x) const {
  if (x.size() != variables_.size()) {
    throw std::invalid_argument(
        fmt::format("a start has {} numbers for {} variables", x.size(), variables_.size()));
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    naming(variables_[i], i, [&] { check_start(variables_[i], x[i]); });
  }
}

void Space::place(const Axis& axis, double value, std::span<double> y) const {
  const Levels& levels = levels_[axis.variable];
  if (axis.count > 1) {
    std::fill_n(&y[axis.first], axis.count, axis.lower / 4);
    y[axis.first + levels.nearest(value)] = axis.upper / 2;
  } else if (is_searched_by_index(levels)) {
    y[axis.first] = static_cast<double>(levels.nearest(value)) / axis.unit;
  } else {
    y[axis.first] = warped(variables_[axis.variable], value) / axis.unit;
  }
}

void Space::encode(Values x, std::span<double> y) const {
  check(x);
  for (const Axis& axis : axes_) place(axis, x[axis.variable], y);
}

void Space::encode_changes(Values before, Values after, std::span<double> y) const {
  for (const Axis& axis : axes_) {
    if (after[axis.variable] != before[axis.variable]) place(axis, after[axis.variable], y);
  }
}

std::size_t Space::unordered_variables() const {
  return static_cast<std::size_t>(std::ranges::count_if(axes_, [&](const Axis& axis) {
    return levels_[axis.variable].kind() == Levels::Kind::unordered;
  }));
}

std::size_t Space::discrete_coordinates() const {
  std::size_t count = 0;
  for (const Axis& axis : axes_) count += is_discrete(axis.variable) ? axis.count : 0;
  return count;
}

std::array<double, 2> Space::around(std::size_t variable, double value) const {
  const Levels& levels = levels_[variable];
  if (levels.size() == 0) {
    const double nearer = std::round(value) + 0.0;
    return {nearer, (nearer < value ? std::ceil(value) : std::floor(value)) + 0.0};
  }
  const std::size_t nearer = levels.nearest(value);
  const std::size_t other = levels[nearer] < value ? std::min(nearer + 1, levels.size() - 1)
                                                   : std::max<std::size_t>(nearer, 1) - 1;
  return {levels[nearer], levels[other]};
}

double Space::share_of_range(std::size_t variable, double value) const {
  const Variable& range = variables_[variable];
  const double lower = warped(range, range.lower);
  return (warped(range, value) - lower) / (warped(range, range.upper) - lower);
}

std::vector<std::size_t> Space::at_bound(Values x) const {
  constexpr double margin = 1e-6;
  std::vector<std::size_t> found;
  for (const Axis& axis : axes_) {
    const std::size_t i = axis.variable;
    if (levels_[i].kind() == Levels::Kind::unordered) continue;
    const double share = share_of_range(i, x[i]);
    if (std::min(share, 1 - share) <= (is_discrete(i) ? 0 : margin)) found.push_back(i);
  }
  return found;
}

double Space::values_of(std::size_t variable) const {
  if (levels_[variable].size() > 0) return static_cast<double>(levels_[variable].size());
  const Variable& range = variables_[variable];
  return range.integer ? range.upper - range.lower + 1 : HUGE_VAL;
}

double Space::size() const {
  double points = 1;
  for (const Axis& axis : axes_) points *= values_of(axis.variable);
  return points;
}

std::vector<double> Space::point(std::size_t index) const {
  std::vector<double> x = decoded(bounds_.lower());
  for (const Axis& axis : axes_) {
    const std::size_t i = axis.variable;
    const auto count = static_cast<std::size_t>(values_of(i));
    x[i] = levels_[i].size() > 0 ? levels_[i][index % count]
                                 : variables_[i].lower + static_cast<double>(index % count);
    index /= count;
  }
  return x;
}

}  // namespace deft
