#include "host/config/part_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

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

std::vector<std::string> keys_of(const PartType& type) {
  std::vector<std::string> keys{"type"};
  for (const Parameter& parameter : type.description.parameters) keys.push_back(parameter.name);
  if (type.kind == Strategy::kind) keys.insert(keys.end(), {"use", "name"});
  return keys;
}

}  // namespace

std::shared_ptr<const PartSettings> PartReader::read(const std::string& kind,
                                                     const Layers& layers) {
  return build(choose(kind, layers, 0), 0);
}

PartReader::Choice PartReader::choose(const std::string& kind, const Layers& layers,
                                      std::size_t depth) {
  Choice choice;
  for (const Node* layer : layers) apply(choice, kind, *layer, depth);
  return choice;
}

void PartReader::apply(Choice& choice, const std::string& kind, const Node& layer,
                       std::size_t depth) {
  if (depth > limits::nesting) {
    layer.fail(fmt::format("parts are nested more than {} deep; does an algorithm contain itself?",
                           limits::nesting));
  }
  if (++parts_ > limits::parts) {
    layer.fail(fmt::format("the algorithm has more than {} parts and overrides", limits::parts));
  }
  const bool is_strategy = kind == Strategy::kind;
  const auto start_from = [&](const PartType& type) {
    choice = {&type, &layer, type.description.name};
  };
  if (!layer.is_map()) {
    const std::string& name = layer.scalar(fmt::format("the name of a {}, or a mapping", kind));
    if (is_strategy && library_.could_be_algorithm(name)) {
      choice = strategy_of(layer, depth + 1);
    } else {
      start_from(type_named(kind, layer));
    }
    return;
  }
  if (const Node* used = layer.find("use"); used != nullptr && is_strategy) {
    choice = strategy_of(*used, depth + 1);
  }
  if (const Node* name = layer.find("type")) {
    if (const PartType& type = type_named(kind, *name); &type != choice.type) start_from(type);
  }
  if (choice.type == nullptr) layer.fail("expected the key 'type', which is missing");
  layer.allow_only(keys_of(*choice.type));
  if (const Node* name = layer.find("name"); name != nullptr && is_strategy) {
    choice.label = read_name(*name);
  }
  choice.place = &layer;
  choice.mappings.push_back(&layer);
}

PartReader::Choice PartReader::strategy_of(const Node& algorithm, std::size_t depth) {
  algorithm.scalar("an algorithm's name or a path");
  Choice choice = choose(Strategy::kind, under(library_.layers_of(algorithm), "strategy"), depth);
  choice.label = library_.name_of(algorithm);
  return choice;
}

const PartType& PartReader::type_named(const std::string& kind, const Node& name) const {
  const std::string& text = name.scalar("the name of a " + kind);
  if (const PartType* type = registry_.find(kind, text)) return *type;
  std::vector<std::string> valid = registry_.names(kind);
  if (kind == Strategy::kind) {
    if (library_.could_be_algorithm(text)) {
      name.fail(fmt::format("'{0}' is an algorithm, not a type; write 'use: {0}'", text));
    }
    if (!same_name(name.key, "type")) {
      for (const std::string& algorithm : library_.names()) {
        if (registry_.find(kind, algorithm) == nullptr) valid.push_back(algorithm);
      }
    }
  }
  name.fail(unknown_name(kind, text, valid));
}

std::shared_ptr<const PartSettings> PartReader::build(const Choice& choice, std::size_t depth) {
  std::vector<PartSettings::Value> values;
  for (const Parameter& parameter : choice.type->description.parameters) {
    values.push_back(read_value(parameter, choice, depth + 1));
  }
  return std::make_shared<const PartSettings>(*choice.type, choice.label, std::move(values));
}

PartSettings::Value PartReader::read_value(const Parameter& parameter, const Choice& owner,
                                           std::size_t depth) {
  Layers layers = under(owner.mappings, parameter.name);
  const Node& place = layers.empty() ? *owner.place : *layers.back();
  PartSettings::Value value{{.file = place.file, .line = place.line, .key = parameter.name}};
  if (!parameter.fallback.empty()) {
    layers.insert(layers.begin(), &library_.fallback(parameter.name, parameter.fallback));
  }
  if (layers.empty()) {
    place.fail(fmt::format("'{}' needs the key '{}': {}", owner.type->description.name,
                           parameter.name, expectation(parameter)));
  }

  const Node& last = *layers.back();
  if (watch_) watch_(last, parameter);
  value.word = word_in(last, parameter);
  if (!value.word.empty()) return value;
  switch (parameter.type) {
    case Type::flag:
      last.expected(expectation(parameter));
    case Type::choice:
      last.fail(unknown_name("value", last.scalar(expectation(parameter)), parameter.words));
    case Type::real:
    case Type::integer:
      value.numbers = {read_number(last, parameter, variables_)};
      break;
    case Type::reals:
      for (const Node& item : last.one_or_more()) {
        value.numbers.push_back(read_number(item, parameter, variables_));
      }
      break;
    case Type::part:
      value.parts = {build(choose(parameter.kind, layers, depth), depth)};
      break;
    case Type::parts:
      for (const Choice& child : children(parameter.kind, layers, depth)) {
        value.parts.push_back(build(child, depth));
      }
      break;
  }
  return value;
}

// A list replaces the children, and a mapping changes some.
std::vector<PartReader::Choice> PartReader::children(const std::string& kind, const Layers& layers,
                                                     std::size_t depth) {
  std::vector<Choice> chosen;
  for (const Node* layer : layers) {
    if (layer->is_map()) {
      change_children(chosen, kind, *layer, depth);
    } else {
      chosen.clear();
      for (const Node& item : layer->one_or_more()) chosen.push_back(choose(kind, {&item}, depth));
    }
    std::set<std::string> taken;
    for (Choice& child : chosen) {
      // A dot separates the steps of a path to a child.
      std::replace(child.label.begin(), child.label.end(), '.', '_');
      const std::string stem = child.label;
      for (std::size_t n = 2; !taken.insert(lowercase(child.label)).second; ++n) {
        child.label = fmt::format("{}-{}", stem, n);
      }
    }
  }
  return chosen;
}

// A key is a child's name, its position, * for all, or the next free position to add one.
void PartReader::change_children(std::vector<Choice>& chosen, const std::string& kind,
                                 const Node& changes, std::size_t depth) {
  if (chosen.empty()) changes.expected("a list");
  std::vector<std::string> labels;
  labels.reserve(chosen.size());
  for (const Choice& child : chosen) labels.push_back(child.label);
  for (const Node& change : changes.items) {
    if (change.key == std::to_string(chosen.size() + 1)) chosen.emplace_back();
    bool found = false;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      const bool named = i < labels.size() && same_name(labels[i], change.key);
      if (!named && change.key != "*" && change.key != std::to_string(i + 1)) continue;
      apply(chosen[i], kind, change, depth);
      found = true;
    }
    if (!found) change.fail(unknown_name("child", change.key, labels));
  }
}

}  // namespace deft
