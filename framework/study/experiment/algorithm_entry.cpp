#include "study/experiment/algorithm_entry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/data/sha256.hpp"
#include "study/experiment/sweep.hpp"

namespace deft {
namespace {

/// Null unless the node is the path of a file that can be read.
const Node* file_named_by(Library& library, const Node& node) try {
  return node.is_scalar() && library.names_a_file(node) ? &library.file_of(node) : nullptr;
} catch (const BadInput&) {
  return nullptr;  // if the algorithm needs that file, reading the algorithm reports the fault
}

/// Stores keep digests of this text, so its form must never change. A path becomes the file's name
/// and its place in the list of files, to which it is added; so the files may move.
std::string canonical_text(Library& library, const Node& node, std::vector<const Node*>& files) {
  if (const Node* file = file_named_by(library, node)) {
    auto place = std::find(files.begin(), files.end(), file);
    if (place == files.end()) place = files.insert(place, file);
    return fmt::format("<{} {}>", file->file->stem().string(), place - files.begin());
  }
  std::string text = fmt::format("({}:{}", node.text.size(), node.text);
  for (const Node& item : node.items) {
    if (node.is_map()) text.append(item.key) += '=';
    text += canonical_text(library, item, files);
  }
  return text + ')';
}

std::string users_digest_of(Library& library, Node entry) {
  if (entry.is_scalar()) {
    entry.key = "use";
    entry = {.type = Node::Type::map, .items = {entry}};
  }
  // An entry of a bundled experiment may change with a release too.
  if (entry.file && library.is_bundled(entry)) return sha256(entry.file->filename().string());
  std::string text;
  std::vector<const Node*> files{&entry};
  for (std::size_t done = 0; done < files.size();) {
    Node file = *files[done++];
    if (library.is_bundled(file)) continue;
    std::erase_if(file.items, [](const Node& item) {
      return same_name(item.key, "description") || same_name(item.key, "reference");
    });
    text += canonical_text(library, file, files);
  }
  return sha256(text);
}

}  // namespace

Algorithm AlgorithmEntry::read(const Registry& registry, Library& library,
                               const Scale& scale) const {
  Layers layers = library.layers_of(*base);
  for (const Node& layer : overrides) layers.push_back(&layer);
  return read_algorithm(registry, library, name, layers, scale);
}

std::vector<AlgorithmEntry> read_algorithm_entries(Library& library, const Node& list) {
  std::vector<AlgorithmEntry> entries;
  std::set<std::string> names;
  for (const Node& entry : list.one_or_more()) {
    const Node* sweep = entry.find("sweep");
    const auto base = std::make_shared<Node>(entry);
    if (sweep != nullptr) base->items.erase(base->items.begin() + (sweep - entry.items.data()));
    const std::string base_digest = users_digest_of(library, *base);
    for (Variant& variant : sweep != nullptr ? expand_sweep(*sweep) : std::vector<Variant>(1)) {
      std::string digest = base_digest;
      for (const Node& layer : variant.overrides) {
        layer.allow_only({"population", "initialisation", "strategy", "selection", "sizing"});
        digest = sha256(digest.append(users_digest_of(library, layer)));
      }
      const std::string name = library.name_of(*base) + variant.suffix;
      if (!names.insert(lowercase(name)).second) {
        entry.fail(fmt::format("two algorithms are called '{}'; give one another 'name'", name));
      }
      entries.push_back({name, base, std::move(variant.overrides), digest});
      if (library.is_bundled(entry) && is_among(name, library.names()))
        entries.back().former_digest = users_digest_of(library, scalar_node("", name));
    }
  }
  return entries;
}

}  // namespace deft
