#include "minimize/problem/affine.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {
namespace {

std::vector<bool> varying_steps(const Tape& tape, std::span<const std::optional<double>> fixed) {
  std::vector<bool> varies;
  for (const Tape::Step& step : tape.steps()) {
    bool does = step.is_input && !fixed[step.arguments[0]];
    for (std::size_t k = 0; step.operation != nullptr && k < step.operation->arity; ++k) {
      does = does || varies[step.arguments[k]];
    }
    varies.push_back(does);
  }
  return varies;
}

}  // namespace

// Backwards from the result, each step hands its factor on to its arguments.
std::optional<Affine> affine_form(const Tape& tape, std::size_t result,
                                  std::span<const std::optional<double>> fixed) {
  std::vector<double> origin;
  for (const auto& value : fixed) origin.push_back(value.value_or(0));
  const std::span<const double> values = tape.evaluate(origin);
  const std::vector<bool> varies = varying_steps(tape, fixed);
  Affine form{std::vector<double>(fixed.size()), values[result]};
  std::vector<double> factors(result + 1);
  factors[result] = 1;
  for (std::size_t i = result + 1; i-- > 0;) {
    const Tape::Step& step = tape.steps()[i];
    const double factor = factors[i];
    const auto [a, b, c] = step.arguments;
    if (factor == 0 || !varies[i]) continue;
    const std::string_view name = step.is_input ? "" : step.operation->name;
    if (step.is_input) {
      form.slopes[a] += factor;
    } else if (name == "-" && step.operation->arity == 1) {
      factors[a] -= factor;
    } else if (name == "+" || name == "-") {
      factors[a] += factor;
      factors[b] += name == "+" ? factor : -factor;
    } else if (name == "*" && varies[a] != varies[b]) {
      const auto [varying, constant] = varies[a] ? std::pair(a, b) : std::pair(b, a);
      factors[varying] += factor * values[constant];
    } else if (name == "/" && !varies[b]) {
      factors[a] += factor / values[b];
    } else {
      return std::nullopt;
    }
  }
  return std::isfinite(form(origin)) ? std::optional(form) : std::nullopt;
}

}  // namespace deft
