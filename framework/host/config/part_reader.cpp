#include "host/config/part_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deft/plugin.hpp>

#include "host/config/limits.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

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

bool says_the_same(const Node& a, const Node& b) {
  if (a.type != b.type) return false;
  if (!a.is_scalar()) return std::ranges::equal(a.items, b.items, says_the_same);
  return same_name(a.text, b.text) ||
         (to_number(a.text) && to_number(a.text) == to_number(b.text)) ||
         (truth_of(a) && truth_of(a) == truth_of(b));
}

std::vector<std::string> keys_of(const PartType& type) {
  std::vector<std::string> keys{"type"};
  if (&type == &algorithm_type()) keys = {"name", "description", "reference"};
  for (const Parameter& parameter : type.description.parameters) keys.push_back(parameter.name);
  keys.emplace_back("use");
  if (type.kind == Strategy::kind) keys.emplace_back("name");
  return keys;
}

}  // namespace

const PartType& algorithm_type() {
  static const PartType type{
      "algorithm",
      {.name = "algorithm",
       .summary = "",
       .parameters = {parameter::integer("population", "", {1, limits::population},
                                         "The number of individuals at the start."),
                      parameter::choice(
                          "updating", {"deferred", "immediate"},
                          "Whether winners join the population after the generation, or at once."),
                      parameter::choice(
                          "violations", {"summed", "scaled"},
                          "Whether each constraint's excess is divided by its usual size."),
                      parameter::part<Initialisation>(Initialisation::kind, "",
                                                      "How the first population is drawn."),
                      parameter::part<Strategy>(Strategy::kind, "", "How the trials are made."),
                      parameter::part<Selection>(Selection::kind, "",
                                                 "Which of a trial and its target survives."),
                      parameter::part<Sizing>(Sizing::kind, "",
                                              "How the population's size changes during a run.")}},
      {},
      nullptr};
  return type;
}

bool takes_key(const PartType& type, std::string_view key) { return is_among(key, keys_of(type)); }

PartSettings::Pointer PartReader::read(const std::string& kind, const Layers& layers) {
  return build(choose(kind, layers, 0), 0)->worked_out(variables_);
}

PartSettings::Pointer PartReader::read_algorithm(const Layers& layers) {
  PartSettings::Pointer algorithm = build({&algorithm_type(), layers.back(), "", layers}, 0);
  for (const auto& [entry, other] : near_names_) {
    if (algorithm->mentions(entry->key)) continue;
    warn(
        entry->located(fmt::format("no formula uses this name. Names heed letter case, so it does "
                                   "not change {}",
                                   in_quotes(other))));
  }
  return algorithm;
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
    note_origin(values.emplace_back(read_value(parameter, choice, below)), parameter, choice);
  }
  if (is_plain(*choice.type) && (values.size() == 1 || !choice.place->is_map()))
    values[0].place.key = choice.place->key;
  std::optional<Node> own;
  if (is_users(*choice.place))
    own = {.file = choice.place->file, .line = choice.place->line, .key = choice.place->key};
  return std::make_shared<const PartSettings>(*choice.type, choice.label, std::move(values),
                                              std::move(own));
}

/// A generated value is not: a store spells out every default, and only some of the combinations
/// that a tuning draws may matter.
bool PartReader::is_users(const Node& node) {
  if (node.is_generated) return false;
  const auto [entry, is_new] = users_files_.try_emplace(node.file.get());
  if (is_new) entry->second = !library_.is_bundled(node);
  return entry->second;
}

void PartReader::note_origin(PartSettings::Value& value, const Parameter& parameter,
                             const Choice& owner) {
  const Layers given = under(owner.mappings, parameter.name);
  const Layers before = given.empty() ? under(owner.replaced, parameter.name) : Layers();
  const auto is_default = [&](const Node& node) {
    if (parameter.fallback.empty()) return false;
    const Node& usual = library_.fallback(parameter.name, parameter.fallback);
    if (parameter.type != Type::part || !parameter.words.empty()) return says_the_same(node, usual);
    return same_name(value.parts[0]->type().description.name, usual.text) &&
           !value.parts[0]->has_set_values();
  };
  value.is_set = !given.empty() && !is_default(*given.back()) && is_users(*given.back());
  if (!before.empty() && before.back()->is_scalar() && !is_default(*before.back()))
    value.lost = before.back()->text;
}

PartSettings::Value PartReader::read_value(const Parameter& parameter, const Choice& owner,
                                           std::size_t depth) {
  const Node& last = *layers_for(parameter, owner, depth).back();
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
    for (const Node& node : value.written) value.formulas.push_back(read_formula(node));
  }
  for (Choice& part : parts_under(parameter, owner, depth)) {
    // A part may take the place of another by wrapping parts of its own kind.
    if (part.replaced.empty() && part.type->kind == owner.type->kind)
      part.replaced = owner.replaced;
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
  if (parameter.type == Type::part) {
    // A word stands in the place of a part, and so ends the one that earlier layers had chosen.
    Layers layers = layers_for(parameter, owner, depth);
    const auto is_word = [&](const Node* layer) { return !word_in(*layer, parameter).empty(); };
    layers.erase(layers.begin(), std::find_if(layers.rbegin(), layers.rend(), is_word).base());
    if (layers.empty()) return {};
    return {choose(parameter.kind, layers, depth)};
  }
  if (parameter.type == Type::named)
    return named(parameter.kind, layers_for(parameter, owner, depth), depth);
  if (parameter.type != Type::parts && parameter.type != Type::algorithms) return {};
  return children(parameter.kind, layers_for(parameter, owner, depth), depth);
}

}  // namespace deft
