// A list with an entry for each child may be written as a mapping by the children's names.
#include <algorithm>

#include "host/config/part_reader.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

/// The entries that an earlier layer gives each of so many children. A list repeats, unless it may
/// be empty. Where there is nothing to repeat, an entry is 0.
std::vector<Node> entries_for(std::size_t children, const Node* earlier,
                              const Parameter& parameter) {
  std::vector<Node> entries;
  if (earlier != nullptr && !is_among(earlier->text, parameter.words))
    entries = earlier->is_scalar() ? std::vector{*earlier} : earlier->items;
  const std::size_t given = entries.size();
  while (entries.size() < children) {
    const bool repeats = given > 0 && !parameter.may_be_empty();
    entries.push_back(repeats ? Node(entries[entries.size() - given])
                              : scalar_node(parameter.name, "0"));
  }
  entries.resize(children);
  return entries;
}

/// Changes those of the entries that the mapping's item names. Returns whether there is any.
bool set_by_name(const Node& item, const std::vector<std::string>& labels, Node& list) {
  bool found = false;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (item.key != "*" && !same_name(item.key, labels[i])) continue;
    list.items[i] = item;
    list.items[i].key = list.key;
    found = true;
  }
  return found;
}

}  // namespace

const PartType* as_condition(const Parameter& parameter, const Registry& registry) {
  if (parameter.type != Parameter::Type::part) return nullptr;
  const PartType* part = registry.find(parameter.kind, parameter.kind);
  const bool is_one = part != nullptr && is_plain(*part) &&
                      part->description.parameters[0].type == Parameter::Type::formulas;
  return is_one ? part : nullptr;
}

Layers PartReader::as_lists(Layers layers, const Parameter& parameter, const Choice& owner,
                            std::size_t depth) {
  const auto& parameters = owner.type->description.parameters;
  const auto of = std::ranges::find(parameters, "of", &Parameter::name);
  const PartType* condition = as_condition(parameter, registry_);
  if (of == parameters.end() || (parameter.type != Parameter::Type::reals && condition == nullptr))
    return layers;
  const std::string& key =
      condition != nullptr ? condition->description.parameters[0].name : parameter.name;
  // A condition's other keys, such as `where`, may stand beside the names.
  const auto is_name = [&](const Node& item) {
    return condition == nullptr || !takes_key(*condition, item.key);
  };
  const auto is_by_name = [&](const Node* layer) {
    return layer->is_map() && (condition == nullptr || layer->find(key) == nullptr) &&
           std::ranges::any_of(layer->items, is_name);
  };
  if (std::ranges::none_of(layers, is_by_name)) return layers;

  std::vector<std::string> labels;
  for (const Choice& child : parts_under(*of, owner, depth)) labels.push_back(child.label);
  const Node* earlier = nullptr;
  for (const Node*& layer : layers) {
    if (is_by_name(layer)) {
      Node list{Node::Type::list, layer->file, layer->line, key};
      list.items = entries_for(labels.size(), earlier, parameter);
      Node rest = *layer;
      std::erase_if(rest.items, is_name);
      for (const Node& item : layer->items) {
        // A user who has replaced the children need not rewrite a bundled file's lists.
        if (is_name(item) && !set_by_name(item, labels, list) && is_users(item))
          item.fail(unknown_name("child", item.key, labels));
      }
      rest.set(list);
      layer = &spelled_out_.emplace_back(condition != nullptr ? rest : list);
    }
    if (const Node* list = layer->is_map() ? layer->find(key) : layer) earlier = list;
  }
  return layers;
}

}  // namespace deft
