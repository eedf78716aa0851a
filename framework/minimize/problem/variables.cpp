#include "minimize/problem/variables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>
#include <set>
#include <stdexcept>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/core/space.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/problem/forms.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;

/// Reports what goes wrong in `read` at the node, with the variable's name.
template <class Read>
void about(const std::string& name, const Node& place, const Read& read) try {
  read();
} catch (const std::invalid_argument& error) {
  place.fail(fmt::format("variable '{}': {}", name, error.what()));
} catch (const BadInput& error) {
  throw BadInput(fmt::format("{} (variable '{}')", error.what(), name));
}

bool is_word(const Node& given, const char* usual, const char* word) {
  if (same_name(given.scalar(usual), usual)) return false;
  if (!same_name(given.text, word)) {
    given.fail(unknown_name(lowercase(given.key), given.text, {usual, word}));
  }
  return true;
}

bool has_point(const Node& number) { return number.text.find('.') != std::string::npos; }

std::vector<std::string> choices_in(const Node& listed) {
  std::vector<std::string> choices;
  std::set<std::string> seen;
  for (const Node& choice : listed.one_or_more()) {
    choices.push_back(read_utf8(choice, "a choice"));
    if (choice.text.find_first_of(std::string_view("\n\r\0", 3)) != std::string::npos) {
      choice.expected("a choice on one line");
    }
    if (!seen.insert(choice.text).second) choice.fail(in_quotes(choice.text) + " is listed twice");
  }
  return choices;
}

/// Those of an entry with `choices` or `values`, which need no bounds.
Levels listed_levels(const Node& entry, Declaration& declared) {
  const Node* choices = entry.find("choices");
  const Node* values = entry.find("values");
  if (choices == nullptr && values == nullptr) return {};
  for (const char* key : {"lower", "upper", "step", choices != nullptr ? "values" : "choices"}) {
    if (const Node* extra = entry.find(key)) {
      extra->fail(fmt::format("it cannot go with '{}'", choices != nullptr ? "choices" : "values"));
    }
  }
  for (const char* key : {"scale", "type"}) {
    const Node* extra = entry.find(key);
    // A stored definition says `scale: linear` of every variable.
    if (extra != nullptr && !same_name(extra->text, "linear") &&
        (choices != nullptr || same_name(key, "scale"))) {
      warn(extra->located(
          fmt::format("it has no effect beside '{}'", choices != nullptr ? "choices" : "values")));
    }
  }
  if (choices != nullptr) {
    declared.choices = choices_in(*choices);
    return Levels::unordered(declared.choices.size());
  }
  std::vector<double> numbers;
  for (const Node& value : values->one_or_more()) {
    const double number = numbers.emplace_back(read_constant(value) + 0.0);
    if (number == std::round(number) && !has_point(value)) declared.whole_values.insert(number);
  }
  return Levels::listed(std::move(numbers));
}

/// Gives the variable its levels' bounds. It is an integer if they are all whole.
void fit_to(const Levels& levels, Variable& variable) {
  const bool is_stepped = levels.kind() == Levels::Kind::stepped;
  bool is_whole = true;
  for (std::size_t k = 0; k < (is_stepped ? 2 : levels.size()); ++k) {
    is_whole = is_whole && levels[k] == std::round(levels[k]);
  }
  if (variable.integer && !is_whole) throw std::invalid_argument("not all its values are integers");
  variable.lower = levels[0];
  variable.upper = levels[levels.size() - 1];
  variable.integer = is_whole && std::max(-variable.lower, variable.upper) <= 1e15;
  variable.logarithmic = variable.logarithmic && is_stepped;
}

void add_element(const Node& entry, const Declaration& declared, Levels levels,
                 const std::string& name, VariableList& list) {
  const auto own = [&](const char* key) -> const Node& {
    return entry_for(entry.require(key), list.variables.size() - declared.first, declared.size);
  };
  const auto number = [&](const char* key) { return read_constant(own(key)); };
  const auto says = [&](const char* key, const char* usual, const char* word) {
    return entry.find(key) != nullptr && is_word(own(key), usual, word);
  };
  Variable variable{0, 0, says("type", "real", "integer"), says("scale", "linear", "log"), name};
  if (levels.size() == 0) {
    variable.lower = number("lower");
    variable.upper = number("upper");
    check_variable(variable);
  }
  if (entry.find("step") != nullptr) {
    levels = Levels::stepped(variable.lower, variable.upper, number("step"));
  }
  const bool is_declared_integer = variable.integer;
  if (levels.size() > 0) fit_to(levels, variable);
  const bool has_whole_steps = variable.integer && levels.kind() == Levels::Kind::stepped &&
                               entry.find("type") == nullptr && !has_point(own("lower")) &&
                               !has_point(own("step"));
  list.are_whole.push_back(is_declared_integer || has_whole_steps);
  check_variable(variable);
  list.variables.push_back(std::move(variable));
  list.levels.push_back(std::move(levels));
}

void declare(const Node& entry, VariableList& list) {
  entry.allow_only(names_in(forms::variable()));
  const Node* size = entry.find("size");
  Declaration declared{read_identifier(entry.require("name")), list.variables.size(), 1,
                       size != nullptr};
  Levels levels;
  about(declared.name, entry, [&] {
    if (size != nullptr) declared.size = read_count(*size, {1, limits::dimension});
    levels = listed_levels(entry, declared);
  });
  if (static_cast<double>(declared.first + declared.size) > limits::dimension) {
    entry.fail(fmt::format("there are more than {} variables", limits::dimension));
  }
  if (static_cast<double>(declared.size * levels.size()) > limits::starts) {
    entry.fail(fmt::format("its size times its values is over {}", limits::starts));
  }
  for (std::size_t i = 0; i < declared.size; ++i) {
    const std::string name = declared.name + (size != nullptr ? fmt::format("[{}]", i + 1) : "");
    about(name, entry, [&] { add_element(entry, declared, levels, name, list); });
  }
  list.declarations.push_back(std::move(declared));
}

Json json_of_entry(const Declaration& declared, const VariableList& list) {
  const auto elements = std::span(list.variables).subspan(declared.first, declared.size);
  const Levels& levels = list.levels[declared.first];
  Json entry{{"name", declared.name}};
  const auto add_words = [&](const char* key, bool Variable::*flag, const char* usual,
                             const char* word) {
    for (const Variable& each : elements) entry[key].push_back(each.*flag ? word : usual);
    if (std::ranges::count(elements, elements[0].*flag, flag) == std::ssize(elements)) {
      entry[key] = elements[0].*flag ? word : usual;
    }
  };
  if (levels.size() == 0) add_words("type", &Variable::integer, "real", "integer");
  add_words("scale", &Variable::logarithmic, "linear", "log");
  if (declared.is_vector) entry["size"] = declared.size;
  const auto add = [&](const char* key, const auto& number_of) {
    for (std::size_t i = 0; i < declared.size; ++i)
      entry[key].push_back(number_of(declared.first + i));
    if (!declared.is_vector) entry[key] = number_of(declared.first);
  };
  if (levels.kind() == Levels::Kind::unordered) {
    entry["choices"] = declared.choices;
  } else if (levels.kind() == Levels::Kind::listed) {
    for (std::size_t k = 0; k < levels.size(); ++k) entry["values"].push_back(levels[k]);
  } else {
    add("lower", [&](std::size_t i) { return list.variables[i].lower; });
    add("upper", [&](std::size_t i) { return list.variables[i].upper; });
    if (levels.size() > 0) add("step", [&](std::size_t i) { return list.levels[i].step(); });
  }
  return entry;
}

}  // namespace

double read_constant(const Node& node) {
  return read_number(node, parameter::real("", "", {}, ""), {{"pi", std::numbers::pi}});
}

const Node& entry_for(const Node& node, std::size_t element, std::size_t size) {
  const auto items = node.one_or_more();
  if (node.type == Node::Type::list && items.size() != size) {
    node.fail(fmt::format("expected one number or a list of {}, found {}", size, items.size()));
  }
  return items[element % items.size()];
}

const std::string& read_identifier(const Node& node) {
  if (node.scalar("a name") == "π") node.fail("π is a constant; choose another name");
  if (!is_identifier(node.text)) {
    node.expected("a name of at most 64 letters, digits and _, with no digit first");
  }
  return node.text;
}

std::vector<std::string> VariableList::names() const {
  std::vector<std::string> all;
  all.reserve(variables.size());
  for (const Variable& variable : variables) all.push_back(variable.name);
  return all;
}

std::vector<std::string> VariableList::names_of(std::span<const std::size_t> some) const {
  std::vector<std::string> found;
  found.reserve(some.size());
  for (const std::size_t i : some) found.push_back(variables[i].name);
  return found;
}

const Declaration& VariableList::declaration_of(std::size_t variable) const {
  return *std::partition_point(
      declarations.begin(), declarations.end(),
      [&](const Declaration& each) { return each.first + each.size <= variable; });
}

bool VariableList::is_whole(std::size_t variable, double value) const {
  return are_whole[variable] || declaration_of(variable).whole_values.contains(value);
}

std::string VariableList::text_of(std::size_t variable, double value) const {
  if (levels[variable].kind() != Levels::Kind::unordered) return fmt::format("{}", value);
  return choices_of(variable)[levels[variable].nearest(value)];
}

bool VariableList::allows(std::size_t variable, double value) const {
  const Levels& few = levels[variable];
  if (few.size() > 0) return few[few.nearest(value)] == value;
  const Variable& range = variables[variable];
  return range.lower <= value && value <= range.upper &&
         (!range.integer || value == std::round(value));
}

Json VariableList::json_of(Values x) const {
  std::vector<Json> entries;
  entries.reserve(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Json number = variables[i].integer ? Json(static_cast<std::int64_t>(x[i])) : Json(x[i]);
    entries.push_back(choices_of(i).empty() ? number : Json(text_of(i, x[i])));
  }
  return by_name(entries);
}

Json VariableList::by_name(const std::vector<Json>& entries) const {
  Json named;
  for (const Declaration& declared : declarations) {
    const auto own = std::span(entries).subspan(declared.first, declared.size);
    named[declared.name] = declared.is_vector ? Json(std::vector(own.begin(), own.end())) : own[0];
  }
  return named;
}

const Json& VariableList::entry_in(const Json& by_name, std::size_t variable) const {
  const Declaration& declared = declaration_of(variable);
  const Json& own = by_name.at(declared.name);
  return declared.is_vector ? own.at(variable - declared.first) : own;
}

std::string VariableList::definition() const {
  Json entries;
  for (const Declaration& declared : declarations)
    entries.push_back(json_of_entry(declared, *this));
  return entries.dump();
}

VariableList vector_of(const std::string& name, std::vector<Variable> variables) {
  const std::size_t size = variables.size();
  std::vector<bool> are_whole(size);
  for (std::size_t i = 0; i < size; ++i) {
    variables[i].name = fmt::format("{}[{}]", name, i + 1);
    naming(variables[i], i, [&] { check_variable(variables[i]); });
    are_whole[i] = variables[i].integer;
  }
  return {{{name, 0, size, true}},
          std::move(variables),
          std::vector<Levels>(size),
          std::move(are_whole)};
}

VariableList read_variables(const Node& root) {
  VariableList list;
  std::set<std::string> names;
  std::size_t choices = 0;
  for (const Node& entry : root.require("variables").one_or_more()) {
    declare(entry, list);
    const Declaration& declared = list.declarations.back();
    if (!names.insert(declared.name).second) {
      entry.fail(fmt::format("two variables are called '{}'", declared.name));
    }
    choices += declared.size * declared.choices.size();
    if (static_cast<double>(choices) > limits::dimension) {
      entry.fail(fmt::format("the variables have more than {} choices in all", limits::dimension));
    }
  }
  return list;
}

}  // namespace deft
