#include "minimize/optimizer/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace deft {
namespace {

constexpr double largest_integer = 1e15;
constexpr int width_exponent = 8;  // an axis is 128 to 256 wide

double warped(const Variable& variable, double x) { return variable.logarithmic ? std::log(x) : x; }

template <class Check>
void naming(const Variable& variable, std::size_t index, const Check& check) try {
  check();
} catch (const std::invalid_argument& error) {
  const std::string name =
      variable.name.empty() ? std::to_string(index + 1) : "'" + variable.name + "'";
  throw std::invalid_argument(fmt::format("variable {}: {}", name, error.what()));
}

}  // namespace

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
  require(!variable.logarithmic || lower > 0, "must be positive on a log scale");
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

Space::Space(std::vector<Variable> variables)
    : variables_(std::move(variables)), axes_(axes_of(variables_)), bounds_(box()) {}

std::vector<Space::Axis> Space::axes_of(std::vector<Variable>& variables) {
  if (variables.empty()) throw std::invalid_argument("there is no variable");
  std::vector<Axis> axes;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    Variable& variable = variables[i];
    naming(variable, i, [&] { check_variable(variable); });
    if (variable.integer) {
      // Adding 0 turns -0 into 0.
      variable.lower = std::ceil(variable.lower) + 0.0;
      variable.upper = std::floor(variable.upper) + 0.0;
    }
    if (variable.lower == variable.upper) continue;
    // The integers at the ends get as much room as the others.
    const double margin = variable.integer ? 0.5 : 0;
    const double lower = warped(variable, variable.lower - margin);
    const double upper = warped(variable, variable.upper + margin);
    int exponent = 0;
    std::frexp(upper - lower, &exponent);
    const double unit = std::ldexp(1, std::max(exponent - width_exponent, -1000));
    axes.push_back({i, lower / unit, upper / unit, unit});
  }
  return axes;
}

Bounds Space::box() const {
  std::vector<double> lower(std::max<std::size_t>(axes_.size(), 1), 0);
  std::vector<double> upper(lower.size(), 1);
  for (std::size_t j = 0; j < axes_.size(); ++j) {
    lower[j] = axes_[j].lower;
    upper[j] = axes_[j].upper;
  }
  return {lower, upper};
}

void Space::decode(Point y, std::span<double> x) const {
  if (axes_.size() < x.size()) {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = variables_[i].lower;
  }
  for (std::size_t j = 0; j < axes_.size(); ++j) {
    const Variable& variable = variables_[axes_[j].variable];
    double value = y[j] * axes_[j].unit;
    if (variable.logarithmic) value = std::exp(value);
    if (variable.integer) value = std::round(value) + 0.0;
    // In this order of arguments, NaN from a faulty plugin becomes a bound.
    x[axes_[j].variable] = std::min(variable.upper, std::max(variable.lower, value));
  }
}

std::vector<double> Space::decoded(Point y) const {
  std::vector<double> x(variables_.size());
  decode(y, x);
  return x;
}

void Space::encode(Values x, std::span<double> y) const {
  if (x.size() != variables_.size()) {
    throw std::invalid_argument(
        fmt::format("a start has {} numbers for {} variables", x.size(), variables_.size()));
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    naming(variables_[i], i, [&] { check_start(variables_[i], x[i]); });
  }
  for (std::size_t j = 0; j < axes_.size(); ++j) {
    const Axis& axis = axes_[j];
    y[j] = warped(variables_[axis.variable], x[axis.variable]) / axis.unit;
  }
}

}  // namespace deft
