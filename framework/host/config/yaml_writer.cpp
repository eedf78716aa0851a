#include <yaml-cpp/emitter.h>

#include <algorithm>

#include "host/config/yaml.hpp"

namespace deft {
namespace {

/// A short list or mapping of plain values goes on one line.
bool fits_a_line(const Node& node) {
  return node.items.size() <= 4 &&
         std::all_of(node.items.begin(), node.items.end(),
                     [](const Node& item) { return item.is_scalar() && item.text.size() < 24; });
}

void emit(YAML::Emitter& out, const Node& node, bool may_be_one_line) {
  if (node.type == Node::Type::empty) {
    out << YAML::Null;
  } else if (node.is_scalar()) {
    out << node.verbatim();
  } else {
    if (may_be_one_line && fits_a_line(node)) out << YAML::Flow;
    out << (node.is_map() ? YAML::BeginMap : YAML::BeginSeq);
    for (const Node& item : node.items) {
      if (node.is_map()) out << YAML::Key << item.key << YAML::Value;
      emit(out, item, true);
    }
    out << (node.is_map() ? YAML::EndMap : YAML::EndSeq);
  }
}

}  // namespace

std::string to_yaml(const Node& node) {
  YAML::Emitter out;
  emit(out, node, false);
  return std::string(out.c_str()) + '\n';
}

}  // namespace deft
