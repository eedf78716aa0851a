#include <fmt/format.h>
#include <deft/constrained.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <iostream>

#include "cli/commands.hpp"
#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/experiment/suite_problems.hpp"

namespace deft::cli {
namespace {

std::unique_ptr<Problem> problem_named(Host& host, const std::string& name,
                                       const EvalOptions& options) {
  const auto pieces = split(name, '/');
  if (pieces.size() != 2) throw BadInput("expected SUITE/FUNCTION, found " + in_quotes(name));
  const auto functions = static_cast<double>(make_suite(host.suite_named(pieces[0]))->functions());
  std::string function = lowercase(pieces[1]);
  if (function.starts_with('f') || function.starts_with('g')) function.erase(0, 1);
  std::optional<std::size_t> dimension;
  if (!options.dimension.empty()) {
    dimension = read_count(scalar_node("--dimension", options.dimension), {1, limits::dimension});
  }
  std::optional<std::uint64_t> instance;
  if (options.instance) {
    instance = read_count(scalar_node("--instance", *options.instance), {0, limits::identifier});
  }
  return make_problem(host, std::string(pieces[0]),
                      read_count(scalar_node("function", function), {1, functions}), dimension,
                      instance);
}

/// Each g and then each h, every one after a blank. Empty if the problem does not tell them.
std::string constraints_at(const Problem& problem, ConstRows point) {
  const auto* constrained = dynamic_cast<const Constrained*>(&problem);
  if (constrained == nullptr) return "";
  Matrix values(1, constrained->inequalities() + constrained->equalities());
  std::array<Fitness, 1> result{};
  constrained->evaluate_all(point, result, values.rows(), nullptr);
  std::string text;
  for (const double value : values[0]) text += fmt::format(" {}", value);
  return text;
}

/// Blanks, semicolons or commas separate numbers. Where blanks or semicolons do, a comma inside a
/// number would be a decimal comma, so it stays there to be refused.
std::vector<std::string> fields_of(std::string line) {
  std::replace_if(
      line.begin(), line.end(), [](char letter) { return letter == '\t' || letter == ';'; }, ' ');
  std::vector<std::string> fields;
  for (std::string_view field : split(line, line.find(' ') == std::string::npos ? ',' : ' ')) {
    if (field.ends_with(',')) field.remove_suffix(1);
    if (!field.empty()) fields.emplace_back(field);
  }
  return fields;
}

void read_point(std::string_view line, std::size_t number, std::span<double> point) {
  const auto refuse = [&](const std::string& reason) {
    return BadInput(fmt::format("line {} of the input: {}", number, reason));
  };
  if (line.find('\0') != std::string_view::npos)
    throw refuse("expected UTF-8, but this is UTF-16 or no text");
  const std::vector<std::string> fields = fields_of(std::string(line));
  for (std::size_t j = 0; j < std::min(fields.size(), point.size()); ++j) {
    const auto value = to_number(fields[j]);
    if (!value)
      throw refuse("expected a finite number with a decimal point, found " + in_quotes(fields[j]));
    point[j] = *value;
  }
  if (fields.size() != point.size()) {
    throw refuse(fmt::format("expected {} numbers, found {}", point.size(), fields.size()));
  }
}

}  // namespace

void eval(Host& host, const std::string& problem, const EvalOptions& options) {
  const auto objective = problem_named(host, problem, options);
  Random noise(read_count(scalar_node("--seed", options.seed), {0, limits::identifier}));
  Matrix point(1, objective->bounds().dimension());
  std::size_t number = 0;
  for (std::string line; std::getline(std::cin, line);) {
    if (++number == 1 && line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    if (trimmed(line).empty()) continue;
    read_point(trimmed(line), number, point[0]);
    std::array<Fitness, 1> result{};
    objective->evaluate(point.rows(), result, options.no_noise ? nullptr : &noise);
    fmt::print("{}{}\n", result[0].value + objective->bias(),
               constraints_at(*objective, point.rows()));
    // Another program may be waiting for this answer before it writes the next point.
    if (std::fflush(stdout) != 0) throw fmt::system_error(errno, "cannot write the output");
  }
}

}  // namespace deft::cli
