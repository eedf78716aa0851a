#include "host/config/part_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deft/plugin.hpp>

#include "host/config/limits.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

using Type = Parameter::Type;

/// The word as it was declared, or nothing if the node is no such word.
std::string word_in(const Node& node, const Parameter& parameter) {
  if (!node.is_scalar()) return "";
  for (const std::string& word : parameter.words) {
    if (same_name(word, node.text)) return word;
  }
  const auto truth = truth_of(node);
  if (parameter.type != Type::flag || !truth) return "";
  return *truth ? "true" : "false";
}

std::vector<Node> entries_of(const Node& node, const Parameter& parameter) {
  if (parameter.type != Type::reals && parameter.type != Type::formulas) return {node};
  if (parameter.may_be_empty() && node.type == Node::Type::list) return node.items;
  return {node.one_or_more().begin(), node.one_or_more().end()};
}

std::vector<std::string> keys_of(const PartType& type) {
  std::vector<std::string> keys{"type"};
  if (&type == &algorithm_type()) keys = {"name", "use", "description", "reference"};
  for (const Parameter& parameter : type.description.parameters) keys.push_back(parameter.name);
  if (type.kind == Strategy::kind) keys.insert(keys.end(), {"use", "name"});
  return keys;
}

}  // namespace

const PartType& algorithm_type() {
  static const PartType type{
      "algorithm",
      {.name = "algorithm",
       .summary = "",
       .parameters = {parameter::integer("population", "", {1, limits::population}, ""),
                      parameter::choice("updating", {"deferred", "immediate"}, ""),
                      parameter::choice("violations", {"summed", "scaled"}, ""),
                      parameter::part<Initialisation>(Initialisation::kind, "", ""),
                      parameter::part<Strategy>(Strategy::kind, "", ""),
                      parameter::part<Selection>(Selection::kind, "", ""),
                      parameter::part<Sizing>(Sizing::kind, "", "")}},
      {},
      nullptr};
  return type;
}

bool takes_key(const PartType& type, std::string_view key) {
  const std::vector<std::string> keys = keys_of(type);
  return std::any_of(keys.begin(), keys.end(), [&](auto& own) { return same_name(own, key); });
}

PartSettings::Pointer PartReader::read(const std::string& kind, const Layers& layers) {
  return build(choose(kind, layers, 0), 0)->worked_out(variables_);
}

PartSettings::Pointer PartReader::read_algorithm(const Layers& layers) {
  return build({&algorithm_type(), layers.back(), "", layers}, 0);
}

void PartReader::check_keys(const Choice& choice, const Node& mapping, std::size_t depth) {
  for (const Node& item : mapping.items) {
    if (takes_key(*choice.type, item.key)) continue;
    Choice with_it = choice;
    with_it.mappings.push_back(&mapping);
    if (const std::string path = path_to(item.key, with_it, depth); !path.empty()) {
      item.fail(fmt::format("unknown key {} here; it belongs further in, as {}",
                            in_quotes(item.key), path));
    }
    item.fail(unknown_name("key", item.key, keys_of(*choice.type)));
  }
}

/// The path to a key. It is empty if neither the part nor one nested in it has the key.
std::string PartReader::path_to(const std::string& key, const Choice& choice, std::size_t depth) {
  const auto& parameters = choice.type->description.parameters;
  for (const Parameter& parameter : parameters) {
    if (same_name(parameter.name, key)) return parameter.name;
  }
  for (const Parameter& parameter : parameters) {
    if (parameter.fallback.empty() && under(choice.mappings, parameter.name).empty()) continue;
    for (const Choice& part : parts_under(parameter, choice, depth + 1)) {
      const std::string rest = path_to(key, part, depth + 1);
      const std::string step = parameter.type == Type::part ? "" : '.' + part.label;
      if (!rest.empty()) return fmt::format("{}{}.{}", parameter.name, step, rest);
    }
  }
  return "";
}

PartSettings::Pointer PartReader::build(const Choice& choice, std::size_t depth) {
  if (choice.type == &algorithm_type()) {
    for (const Node* mapping : choice.mappings) check_keys(choice, *mapping, depth);
    for (const char* key : {"description", "reference"}) {
      for (const Node* text : under(choice.mappings, key)) text->scalar("text");
    }
  }
  const std::size_t below = choice.type == &algorithm_type() ? depth : depth + 1;
  std::vector<PartSettings::Value> values;
  for (const Parameter& parameter : choice.type->description.parameters) {
    values.push_back(read_value(parameter, choice, below));
  }
  if (is_plain(*choice.type) && values.size() == 1) values[0].place.key = choice.place->key;
  return std::make_shared<const PartSettings>(*choice.type, choice.label, std::move(values));
}

PartSettings::Value PartReader::read_value(const Parameter& parameter, const Choice& owner,
                                           std::size_t depth) {
  const Node& last = *layers_for(parameter, owner).back();
  const Node& place = under(owner.mappings, parameter.name).empty() ? *owner.place : last;
  PartSettings::Value value{{.file = place.file, .line = place.line, .key = parameter.name}};
  if (watch_) watch_(last, parameter);
  value.word = word_in(last, parameter);
  if (!value.word.empty()) return value;
  if (parameter.type == Type::flag) last.expected(expectation(parameter));
  if (parameter.type == Type::choice) {
    last.fail(unknown_name("value", last.scalar(expectation(parameter)), parameter.words));
  }
  if (parameter.type == Type::real || parameter.type == Type::integer ||
      parameter.type == Type::reals) {
    value.written = entries_of(last, parameter);
  }
  if (parameter.type == Type::formula || parameter.type == Type::formulas) {
    value.written = entries_of(last, parameter);
    for (const Node& node : value.written) {
      value.formulas.push_back(
          node.blaming([&] { return parse_formula(node.scalar("a formula")); }));
    }
  }
  for (const Choice& part : parts_under(parameter, owner, depth)) {
    if (is_conductor(*part.type) && owner.type != &algorithm_type()) {
      place.fail(fmt::format(
          "'{}' runs whole algorithms, each with its own population, so it cannot work on the one "
          "population of '{}'; nest them the other way round",
          part.type->description.name, owner.type->description.name));
    }
    value.parts.push_back(build(part, depth));
  }
  return value;
}

std::vector<PartReader::Choice> PartReader::parts_under(const Parameter& parameter,
                                                        const Choice& owner, std::size_t depth) {
  if (parameter.type == Type::part) return {choose(parameter, owner, depth)};
  if (parameter.type == Type::named)
    return named(parameter.kind, layers_for(parameter, owner), depth);
  if (parameter.type != Type::parts && parameter.type != Type::algorithms) return {};
  return children(parameter.kind, layers_for(parameter, owner), depth);
}

}  // namespace deft
