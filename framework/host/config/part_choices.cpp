// Which type a stack of layers chooses, and which mappings then apply to it.
#include <fmt/format.h>

#include <algorithm>
#include <deft/strategy.hpp>
#include <set>

#include "host/config/limits.hpp"
#include "host/config/part_reader.hpp"
#include "host/formula/names.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {

PartReader::Choice PartReader::choose(const std::string& kind, const Layers& layers,
                                      std::size_t depth) {
  Choice choice;
  for (const Node* layer : layers) apply(choice, kind, *layer, depth);
  return choice;
}

Layers PartReader::layers_for(const Parameter& parameter, const Choice& owner, std::size_t depth) {
  Layers layers = under(owner.mappings, parameter.name);
  if (!parameter.fallback.empty()) {
    layers.insert(layers.begin(), &library_.fallback(parameter.name, parameter.fallback));
  }
  if (layers.empty()) {
    owner.place->fail(fmt::format("'{}' needs the key '{}': {}", owner.type->description.name,
                                  parameter.name, expectation(parameter)));
  }
  return as_lists(std::move(layers), parameter, owner, depth);
}

void PartReader::apply(Choice& choice, const std::string& kind, const Node& layer,
                       std::size_t depth) {
  if (depth > limits::nesting) {
    layer.fail(fmt::format(
        "parts are nested more than {} deep; does {} contain itself?", limits::nesting,
        kind == Strategy::kind || kind == algorithm_type().kind ? "an algorithm" : "a part"));
  }
  if (++parts_ > limits::parts) {
    layer.fail(fmt::format("the algorithm has more than {} parts and overrides", limits::parts));
  }
  if (kind == algorithm_type().kind) return apply_whole(choice, layer);
  if (!layer.is_map()) return apply_name(choice, kind, layer, depth);
  const Node* use = layer.find("use");
  if (use != nullptr) choice = used(kind, *use, depth + 1);
  const Node* name = layer.find("type");
  const PartType* type = name != nullptr ? &type_named(kind, *name) : choice.type;
  if (type == nullptr) type = registry_.find(kind, kind);
  if (type == nullptr) layer.fail("expected the key 'type', which is missing");
  if (type != choice.type) {
    if (use != nullptr) {
      warn(use->located(fmt::format(
          "this has no effect, since the type '{}' replaces its {}{}", type->description.name, kind,
          takes_key(*type, "of") ? "; to build on it, list it under 'of'" : "")));
    }
    replace(choice, *type, layer);
  }
  check_keys(choice, layer, depth);
  if (const Node* label = layer.find("name"); label != nullptr && kind == Strategy::kind) {
    choice.label = read_name(*label);
  }
  choice.place = &layer;
  choice.mappings.push_back(&layer);
}

void PartReader::apply_name(Choice& choice, const std::string& kind, const Node& name,
                            std::size_t depth) {
  if (name.is_scalar() && library_.could_be_part(kind, name.text)) {
    choice = used(kind, name, depth + 1);
    return;
  }
  if (const PartType* plain = registry_.find(kind, kind); plain != nullptr && is_plain(*plain)) {
    const std::string& first = plain->description.parameters[0].name;
    choice = {plain, &name, kind, {&spelled_out_.emplace_back(map_node(first, name))}};
    return;
  }
  const std::string& text = name.scalar(fmt::format("the name of a {}, or a mapping", kind));
  if (kind == Strategy::kind && library_.could_be_algorithm(text)) {
    choice = used(kind, name, depth + 1);
  } else {
    replace(choice, type_named(kind, name), name);
  }
}

void PartReader::replace(Choice& choice, const PartType& type, const Node& layer) {
  const bool loses_settings = !choice.mappings.empty() && is_users(layer);
  choice = {&type, &layer, type.description.name, {}, loses_settings ? choice.mappings : Layers()};
}

// A strategy's keys may stand beside the algorithm's, so a strategy can stand for the algorithm
// that it makes with the defaults.
void PartReader::apply_whole(Choice& choice, const Node& layer) {
  Node& whole = spelled_out_.emplace_back(Node{Node::Type::map, layer.file, layer.line, layer.key});
  Node strategy = layer.is_map() ? whole : layer;
  if (layer.is_scalar() && library_.could_be_algorithm(layer.text) &&
      !holds_part(library_.file_of(layer))) {
    whole = map_node("use", std::exchange(strategy, {.type = Node::Type::map}));
  }
  const auto is_strategy_key = [&](const std::string& key) {
    const std::vector<const PartType*> types = registry_.all();
    return std::any_of(types.begin(), types.end(), [&](const PartType* type) {
      return type->kind == Strategy::kind && takes_key(*type, key);
    });
  };
  for (const Node& item : layer.is_map() ? std::span(layer.items) : std::span<const Node>()) {
    const bool is_own = takes_key(algorithm_type(), item.key) ||
                        (layer.find("type") == nullptr && !is_strategy_key(item.key));
    (is_own ? whole : strategy).items.push_back(item);
  }
  const bool starts_anew = !layer.is_map() || whole.find("use") != nullptr;
  if (choice.type == nullptr || starts_anew) {
    choice = {&algorithm_type(), &layer, "", library_.layers_of(whole)};
  } else {
    choice.mappings.push_back(&whole);
  }
  if (!strategy.is_map() || !strategy.items.empty()) {
    choice.mappings.push_back(&spelled_out_.emplace_back(map_node(Strategy::kind, strategy)));
  }
  if (whole.find("name") != nullptr || whole.find("use") != nullptr) {
    choice.label = library_.name_of(whole);
  } else if (choice.label.empty()) {
    choice.label = choose(Strategy::kind, under(choice.mappings, Strategy::kind), 0).label;
  }
}

// A file holds a part. In a strategy's place it may hold an algorithm too.
PartReader::Choice PartReader::used(const std::string& kind, const Node& reference,
                                    std::size_t depth) {
  const bool is_strategy = kind == Strategy::kind;
  const Node& file =
      is_strategy ? library_.file_of(reference) : library_.file_of_part(kind, reference);
  if (is_strategy && !holds_part(file)) return strategy_of(reference, depth);
  Node& part = spelled_out_.emplace_back(file);
  std::erase_if(part.items, [](const Node& item) {
    return same_name(item.key, "description") || same_name(item.key, "reference");
  });
  Choice choice = choose(kind, {&part}, depth);
  if (is_strategy) choice.label = library_.name_of(reference);
  return choice;
}

PartReader::Choice PartReader::strategy_of(const Node& algorithm, std::size_t depth) {
  const Choice whole{&algorithm_type(), &algorithm, "", library_.layers_of(algorithm)};
  Choice choice = choose(Strategy::kind, under(whole.mappings, Strategy::kind), depth);
  for (const Node* mapping : whole.mappings) check_keys(whole, *mapping, depth);
  choice.label = library_.name_of(algorithm);
  return choice;
}

const PartType& PartReader::type_named(const std::string& kind, const Node& name) const {
  const std::string& text = name.scalar("the name of a " + kind);
  if (const PartType* type = registry_.find(kind, text)) return *type;
  std::vector<std::string> valid = registry_.names(kind);
  if (library_.could_be_part(kind, text)) {
    name.fail(fmt::format("'{0}' is a file, not a type; write 'use: {0}'", text));
  }
  for (const BundledPart& part : library_.parts()) {
    if (part.kind == kind && !same_name(name.key, "type")) valid.push_back(part.name);
  }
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

// Later layers change some entries, and add others. Unlike other keys, these heed letter case.
std::vector<PartReader::Choice> PartReader::named(const std::string& kind, const Layers& layers,
                                                  std::size_t depth) {
  std::vector<Choice> chosen;
  for (const Node* layer : layers) {
    if (!layer->is_map()) layer->expected("a mapping of names to what they stand for");
    for (const Node& entry : layer->items) {
      if (!is_identifier(entry.key))
        entry.fail("a name has letters, digits and _, and no digit first");
      auto found = std::ranges::find(chosen, entry.key, &Choice::label);
      if (found == chosen.end()) {
        for (const Choice& other : chosen) {
          const bool is_from_before =
              std::ranges::count(layer->items, other.label, &Node::key) == 0;
          if (is_from_before && same_name(other.label, entry.key))
            near_names_.emplace_back(&entry, other.label);
        }
        found = chosen.insert(found, {.label = entry.key});
      }
      apply(*found, kind, entry, depth);
      found->label = entry.key;
    }
  }
  return chosen;
}

}  // namespace deft
