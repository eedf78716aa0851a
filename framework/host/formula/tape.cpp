#include "host/formula/tape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "host/config/limits.hpp"

namespace deft {

std::size_t Tape::apply(const Operation& operation, std::span<const std::size_t> arguments) {
  Step step{&operation};
  step.arguments.fill(arguments[0]);
  std::copy(arguments.begin(), arguments.end(), step.arguments.begin());
  const auto is_known = [&](std::size_t argument) { return is_constant(argument); };
  if (!std::all_of(arguments.begin(), arguments.end(), is_known)) return add(step);
  const auto [a, b, c] = step.arguments;
  return constant(operation.one(steps_[a].constant, steps_[b].constant, steps_[c].constant));
}

std::span<const double> Tape::evaluate(std::span<const double> inputs) const {
  thread_local std::vector<double> scratch(256);
  if (scratch.size() < steps_.size()) scratch.resize(steps_.size());
  const std::span<double> values(scratch.data(), steps_.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Step& step = steps_[i];
    const auto [a, b, c] = step.arguments;
    if (step.operation != nullptr) {
      values[i] = step.operation->one(values[a], values[b], values[c]);
    } else {
      values[i] = step.is_input ? inputs[a] : step.constant;
    }
  }
  return values;
}

std::size_t Tape::add(const Step& step) {
  if (steps_.size() == limits::formula_steps) {
    throw std::invalid_argument(fmt::format(
        "with its sums written out, the formula has more than {} steps", limits::formula_steps));
  }
  steps_.push_back(step);
  return steps_.size() - 1;
}

}  // namespace deft
