#include "python/binding/problem.hpp"

#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <utility>

#include "host/config/yaml.hpp"
#include "minimize/library/algorithm_cache.hpp"
#include "minimize/problem/settings.hpp"
#include "python/binding/bindings.hpp"
#include "python/binding/registered_parts.hpp"

namespace deft::python {
namespace {

std::vector<Limits> limits_in(nb::handle given) {
  const Array rows = Array::matrix(given, 2);
  std::vector<Limits> limits(rows.rows());
  for (std::size_t i = 0; i < limits.size(); ++i) limits[i] = {rows[i][0], rows[i][1]};
  return limits;
}

/// From rows of lower bound, upper bound, whether it is an integer and whether it is logarithmic.
VariableList variables_in(nb::handle table) {
  const Array rows = Array::matrix(table, 4);
  std::vector<Variable> variables(rows.rows());
  for (std::size_t i = 0; i < variables.size(); ++i) {
    variables[i] = {rows[i][0], rows[i][1], rows[i][2] != 0, rows[i][3] != 0};
  }
  return scalar_node("bounds", "").blaming([&] { return vector_of("x", std::move(variables)); });
}

CallerParts parts_of(nb::handle problem) {
  CallerParts parts{.function = nb::cast<std::optional<std::string>>(problem.attr("function"))};
  if (const auto has_sigma = nb::cast<std::optional<bool>>(problem.attr("has_sigma"))) {
    parts.squares = {Squares::Source::function, 0, *has_sigma};
  }
  if (const nb::object table = problem.attr("variables"); !table.is_none()) {
    parts.variables = variables_in(table);
  }
  if (const nb::object given = problem.attr("starts"); !given.is_none()) {
    const Array starts = Array::matrix(given);
    for (std::size_t k = 0; k < starts.rows(); ++k) {
      parts.starts.emplace_back(starts[k].begin(), starts[k].end());
    }
  }
  for (const nb::handle constraint : problem.attr("constraints")) {
    if (nb::isinstance<nb::str>(constraint)) {
      parts.constraints.emplace_back(scalar_node("constraints", nb::cast<std::string>(constraint)));
    } else {
      parts.constraints.emplace_back(limits_in(constraint));
    }
  }
  return parts;
}

/// The file's keys, if there is a file, and then those of the arguments.
Node keys_of(nb::handle problem) {
  Node given = parse_yaml(text_of(nb::cast<nb::bytes>(problem.attr("keys"))));
  const auto arguments = nb::cast<std::map<std::string, std::string>>(problem.attr("arguments"));
  for (Node& item : given.items) {
    if (arguments.contains(item.key)) name_argument(item, arguments.at(item.key));
  }
  const auto file = nb::cast<std::optional<nb::bytes>>(problem.attr("file"));
  if (!file) return given;
  Node root = read_yaml(text_of(*file));
  for (Node& item : given.items) root.set(std::move(item));
  return root;
}

nb::list declarations_of(nb::handle problem) {
  const VariableList list = read_variables(keys_of(problem));
  nb::list declarations;
  for (const Declaration& each : list.declarations) {
    const bool is_whole = std::ranges::all_of(
        std::span(list.variables).subspan(each.first, each.size), &Variable::integer);
    declarations.append(
        nb::make_tuple(each.name, each.first, each.size, each.is_vector, is_whole, each.choices));
  }
  return declarations;
}

}  // namespace

PythonProblem::PythonProblem(nb::handle problem) : root_(keys_of(problem)) {
  CallerParts parts = parts_of(problem);
  const auto algorithm = nb::cast<std::optional<nb::bytes>>(problem.attr("algorithm"));
  const std::string algorithm_text =
      algorithm && algorithm->size() > 0 ? text_of(*algorithm) : Options().algorithm;
  const auto seed = nb::cast<std::optional<std::uint64_t>>(problem.attr("seed"));
  const bool may_cache = nb::cast<bool>(problem.attr("may_cache"));

  const Unlocked unlocked;
  if (!algorithm) offer_registered_parts(host_.emplace());
  file_.emplace(host_ ? &*host_ : nullptr, root_, std::move(parts));
  scalar_node("x0", "").blaming([&] {
    for (const Coordinates& x : model().starts) model().space.check(x);
  });
  settings_ = file().settings();
  // The default algorithm takes longer to read than a small fit takes to solve.
  host_&& root_.find("algorithm") != nullptr ? read_algorithms(*host_, root_, settings_)
                                             : use_cached_algorithms(algorithm_text, settings_);
  settings_.seed = seed.value_or(settings_.seed);
  if (!may_cache) settings_.cache = SearchSettings::Cache::none;
}

void PythonProblem::set_limits(const nb::list& limits) {
  std::vector<std::vector<Limits>> all;
  for (const nb::handle each : limits) all.push_back(limits_in(each));
  file_.value().set_limits(std::move(all));
}

void bind_problem(nb::module_& module) { module.def("declarations", declarations_of); }

}  // namespace deft::python
