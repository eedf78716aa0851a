#include "minimize/problem/variables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <set>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/optimizer/space.hpp"
#include "minimize/problem/expression.hpp"

namespace deft {
namespace {

/// Reports what goes wrong in `read` at the node, with the variable's name.
template <class Read>
void about(const std::string& name, const Node& place, const Read& read) try {
  read();
} catch (const std::invalid_argument& error) {
  place.fail(fmt::format("variable '{}': {}", name, error.what()));
} catch (const BadInput& error) {
  throw BadInput(fmt::format("{} (variable '{}')", error.what(), name));
}

/// One number serves every element of a vector.
double element_of(const Node& node, std::size_t element, std::size_t size) {
  const auto items = node.one_or_more();
  if (node.type == Node::Type::list && items.size() != size) {
    node.fail(fmt::format("expected one number or a list of {}, found {}", size, items.size()));
  }
  return read_number(items[element % items.size()], parameter::real("", "", {}, ""),
                     {{"pi", std::numbers::pi}});
}

bool has_word(const Node& entry, const char* key, const char* usual, const char* word) {
  const Node* given = entry.find(key);
  if (given == nullptr || same_name(given->scalar(usual), usual)) return false;
  if (!same_name(given->text, word)) given->fail(unknown_name(key, given->text, {usual, word}));
  return true;
}

void declare(const Node& entry, VariableList& list) {
  entry.allow_only({"name", "lower", "upper", "type", "scale", "size", "start"});
  const Node* size = entry.find("size");
  Declaration declared{read_identifier(entry.require("name")), list.variables.size(), 1,
                       size != nullptr};
  about(declared.name, entry, [&] {
    if (size != nullptr) declared.size = read_count(*size, {1, limits::dimension});
  });
  if (static_cast<double>(declared.first + declared.size) > limits::dimension) {
    entry.fail(fmt::format("there are more than {} variables", limits::dimension));
  }
  for (std::size_t i = 0; i < declared.size; ++i) {
    const std::string name = declared.name + (size != nullptr ? fmt::format("[{}]", i + 1) : "");
    about(name, entry, [&] {
      list.variables.push_back({element_of(entry.require("lower"), i, declared.size),
                                element_of(entry.require("upper"), i, declared.size),
                                has_word(entry, "type", "real", "integer"),
                                has_word(entry, "scale", "linear", "log"), name});
      check_variable(list.variables.back());
    });
  }
  list.declarations.push_back(declared);
}

double middle_of(const Variable& variable) {
  const double middle = variable.logarithmic ? std::sqrt(variable.lower) * std::sqrt(variable.upper)
                                             : std::midpoint(variable.lower, variable.upper);
  if (!variable.integer) return std::clamp(middle, variable.lower, variable.upper);
  return std::clamp(std::round(middle), std::ceil(variable.lower), std::floor(variable.upper));
}

/// There is a node for each declaration; null leaves it in the middle of its range.
std::vector<double> start_of(const std::vector<const Node*>& given, const VariableList& list) {
  std::vector<double> start;
  for (std::size_t d = 0; d < given.size(); ++d) {
    const Declaration& declared = list.declarations[d];
    for (std::size_t i = 0; i < declared.size; ++i) {
      const Variable& variable = list.variables[declared.first + i];
      start.push_back(middle_of(variable));
      if (given[d] == nullptr) continue;
      about(variable.name, *given[d], [&] {
        start.back() = element_of(*given[d], i, declared.size);
        check_start(variable, start.back());
      });
    }
  }
  return start;
}

/// A mapping from names to values. Unlike other keys, these heed letter case.
std::vector<const Node*> values_in(const Node& point, const VariableList& list) {
  if (!point.is_map()) point.expected("a mapping from variables to values");
  std::vector<std::string> names;
  for (const Declaration& declared : list.declarations) names.push_back(declared.name);
  std::vector<const Node*> given(names.size());
  for (const Node& value : point.items) {
    const auto found = std::find(names.begin(), names.end(), value.key);
    if (found == names.end()) value.fail(unknown_name("variable", value.key, names));
    given[static_cast<std::size_t>(found - names.begin())] = &value;
  }
  return given;
}

}  // namespace

const std::string& read_identifier(const Node& node) {
  if (!is_identifier(node.scalar("a name"))) {
    node.expected("a name of letters, digits and _ that is not that of a function");
  }
  return node.text;
}

std::vector<std::string> VariableList::names() const {
  std::vector<std::string> all;
  all.reserve(variables.size());
  for (const Variable& variable : variables) all.push_back(variable.name);
  return all;
}

VariableList read_variables(const Node& root) {
  VariableList list;
  std::set<std::string> names;
  std::vector<const Node*> own_starts;
  for (const Node& entry : root.require("variables").one_or_more()) {
    declare(entry, list);
    if (const std::string& name = list.declarations.back().name; !names.insert(name).second) {
      entry.fail(fmt::format("two variables are called '{}'", name));
    }
    own_starts.push_back(entry.find("start"));
  }
  if (own_starts != std::vector<const Node*>(own_starts.size())) {
    list.starts.push_back(start_of(own_starts, list));
  }
  const Node* further = root.find("starts");
  if (further == nullptr) return list;
  const auto points = further->one_or_more();
  if (static_cast<double>(points.size() * list.variables.size()) > limits::starts) {
    further->fail(fmt::format("the starts have more than {} numbers", limits::starts));
  }
  for (const Node& point : points) list.starts.push_back(start_of(values_in(point, list), list));
  return list;
}

}  // namespace deft
