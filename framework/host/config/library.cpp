#include "host/config/library.hpp"

#include <fmt/format.h>
#include <deft/strategy.hpp>

#include <algorithm>
#include <utility>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/config/yaml.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

bool looks_like_path(std::string_view text) {
  const std::string lower = lowercase(text);
  return lower.ends_with(".yaml") || lower.ends_with(".yml") || lower.ends_with(".json") ||
         lower.starts_with('/') || lower.starts_with("./") || lower.starts_with("../");
}

std::vector<fs::path> folders_in(const fs::path& folder) {
  std::vector<fs::path> folders;
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(folder, unreadable)) {
    if (entry.is_directory(unreadable)) folders.push_back(entry.path());
  }
  std::sort(folders.begin(), folders.end());
  return folders;
}

/// The top folder, followed by every folder two levels below it, such as papers/NAME.
std::vector<fs::path> groups_in(const fs::path& configs) {
  std::vector<fs::path> groups{configs};
  for (const fs::path& category : folders_in(configs)) {
    if (category.filename() == "algorithms" || category.filename() == "experiments") continue;
    for (const fs::path& group : folders_in(category)) groups.push_back(group);
  }
  return groups;
}

/// The YAML files in each group's folder of this kind, by name. A group's own file takes the place
/// of the link or copy that an installation has in the top folder.
std::map<std::string, fs::path> bundled_files(const fs::path& configs, const char* kind) {
  std::map<std::string, fs::path> files;
  for (const fs::path& group : groups_in(configs)) {
    for (const fs::path& file : files_in(group / kind, ".yaml")) {
      files[lowercase(file.stem().string())] = file;
    }
  }
  return files;
}

}  // namespace

Layers under(const Layers& layers, std::string_view key) {
  Layers values;
  for (const Node* layer : layers) {
    if (const Node* value = layer->find(key)) values.push_back(value);
  }
  return values;
}

Library::Library(fs::path configs)
    : configs_(std::move(configs)), bundled_(bundled_files(configs_, "algorithms")) {
  for (const fs::path& kind : folders_in(configs_ / "parts")) {
    for (const fs::path& file : files_in(kind, ".yaml")) {
      parts_.push_back({kind.filename().string(), file.stem().string(), file});
    }
  }
}

std::map<std::string, fs::path> Library::experiments() const {
  return bundled_files(configs_, "experiments");
}

std::map<std::string, fs::path> Library::studies() const {
  return bundled_files(configs_, "studies");
}

std::vector<std::string> Library::names() const {
  std::vector<std::string> names;
  for (const auto& entry : bundled_) names.push_back(entry.first);
  return names;
}

fs::path Library::group_of(const std::string& name) const {
  return bundled_.at(name).lexically_relative(configs_).parent_path().parent_path();
}

bool Library::could_be_algorithm(std::string_view text) const {
  return bundled_.contains(lowercase(text)) || looks_like_path(text);
}

const BundledPart* Library::find_part(std::string_view kind, std::string_view name) const {
  const auto found = std::ranges::find_if(parts_, [&](const BundledPart& part) {
    return (kind.empty() || part.kind == kind) && same_name(part.name, name);
  });
  return found == parts_.end() ? nullptr : &*found;
}

bool Library::could_be_part(std::string_view kind, std::string_view text) const {
  return find_part(kind, text) != nullptr || looks_like_path(text);
}

bool Library::names_a_file(const Node& scalar) const {
  if (same_name(scalar.key, "use")) {
    return !bundled_.contains(lowercase(scalar.text)) && find_part("", scalar.text) == nullptr;
  }
  std::error_code unreadable;
  return looks_like_path(scalar.text) && !same_name(scalar.key, "name") &&
         fs::is_regular_file(path_in(scalar, "a path"), unreadable);
}

Layers Library::layers_of(const Node& algorithm) {
  Layers layers;
  for (const Node* node = &algorithm; node != nullptr; node = node->find("use")) {
    const Node& reference = *node;
    if (node != &algorithm || !node->is_map()) node = &file_of(reference);
    if (std::find(layers.begin(), layers.end(), node) != layers.end()) {
      reference.fail(fmt::format("{} uses itself, directly or through others", reference.text));
    }
    if (layers.size() == limits::nesting) {
      reference.fail(fmt::format("more than {} files use one another", limits::nesting));
    }
    if (!node->is_map()) node->expected("a mapping of keys to values");
    layers.push_back(node);
  }
  layers.push_back(&load(configs_ / "defaults.yaml"));
  std::reverse(layers.begin(), layers.end());
  return layers;
}

std::string Library::name_of(const Node& algorithm) {
  if (const Node* name = algorithm.find("name")) return read_name(*name);
  const Node* reference = algorithm.is_map() ? algorithm.find("use") : &algorithm;
  if (reference == nullptr) algorithm.fail("expected the key 'name', which is missing");
  const Node& file = file_of(*reference);
  if (const Node* name = file.find("name")) return read_name(*name);
  Node stem = *reference;
  stem.text = file.file->stem().string();
  return read_name(stem);
}

const Node& Library::file_of(const Node& reference) {
  const std::string& text = reference.scalar("an algorithm's name or a path");
  if (const auto found = bundled_.find(lowercase(text)); found != bundled_.end()) {
    return load(found->second);
  }
  if (const BundledPart* strategy = find_part(Strategy::kind, text)) return load(strategy->file);
  const fs::path file = path_in(reference, "a path");
  std::error_code unreadable;
  if (fs::is_regular_file(file, unreadable)) return load(file);
  reference.fail(looks_like_path(text) ? fmt::format("there is no file {}", file.string())
                                       : unknown_name("algorithm", text, names()));
}

const Node& Library::file_of_part(std::string_view kind, const Node& reference) {
  const std::string& text = reference.scalar(fmt::format("the path of a {}'s file", kind));
  if (!could_be_part(kind, text)) {
    reference.fail(fmt::format("{} is no YAML file's path; to name a {}, write 'type'",
                               in_quotes(text), kind));
  }
  const BundledPart* bundled = find_part(kind, text);
  const Node& file = bundled != nullptr ? load(bundled->file) : file_of(reference);
  if (!file.is_map()) file.expected("a mapping of keys to values");
  return file;
}

bool Library::is_bundled(const Node& node) const {
  // In a build tree the bundled files are links, so one of them shows where they really are.
  const fs::path folder = fs::weakly_canonical(configs_ / "defaults.yaml").remove_filename();
  std::error_code unreadable;
  return node.file &&
         fs::weakly_canonical(*node.file, unreadable).string().starts_with(folder.string());
}

const fs::path* Library::file_holding(const Node& node) const {
  const auto is_it = [&](const auto& entry) { return &entry.second == &node; };
  const auto found = std::ranges::find_if(files_, is_it);
  return found != files_.end() ? &found->first : nullptr;
}

// A key of that file is a bundled algorithm's name, or `defaults`.
Library released_library(const Library& today) {
  Library copy = today;
  for (Node content : read_yaml(today.configs_ / "algorithms-of-0.1.0.yaml").items) {
    const auto found = today.bundled_.find(content.key);
    const fs::path file =
        found != today.bundled_.end() ? found->second : today.configs_ / (content.key + ".yaml");
    content.file = std::make_shared<const fs::path>(file);
    copy.files_[fs::weakly_canonical(file)] = std::move(content);
  }
  return copy;
}

const Node& Library::fallback(const std::string& key, const std::string& yaml) {
  const std::string line = fmt::format("{}: {}", key, yaml);
  if (!fallbacks_.contains(line)) fallbacks_[line] = parse_yaml(line);
  return fallbacks_[line].items.at(0);
}

const Node& Library::load(const fs::path& file) {
  const fs::path identity = fs::weakly_canonical(file);
  if (const auto found = files_.find(identity); found != files_.end()) return found->second;
  return files_.emplace(identity, read_yaml(file)).first->second;
}

}  // namespace deft
