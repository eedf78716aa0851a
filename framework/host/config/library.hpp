// The files of algorithms and parts, and how `use` stacks them.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "host/config/node.hpp"

namespace deft {

/// Nodes that all speak of one thing. A later one overrides an earlier one.
using Layers = std::vector<const Node*>;

/// The values under a key, in those layers that have it.
Layers under(const Layers& layers, std::string_view key);

/// A part that comes with deft as a file, parts/KIND/NAME.yaml.
struct BundledPart {
  std::string kind;
  std::string name;
  std::filesystem::path file;
};

/// Whether a file's mapping is a part, and not an algorithm.
inline bool holds_part(const Node& file) { return file.find("type") != nullptr; }

inline std::string description_in(const Node& file) {
  const Node* description = file.find("description");
  return description == nullptr ? "" : description->text;
}

/// Files are read once, and their nodes live as long as the library.
class Library {
 public:
  /// `configs` is the folder with defaults.yaml. The bundled algorithms are the files in its
  /// algorithms/ and */*/algorithms/, and the bundled experiments and studies likewise.
  explicit Library(std::filesystem::path configs);

  const std::filesystem::path& folder() const { return configs_; }
  /// The names of the bundled algorithms, in alphabetical order.
  std::vector<std::string> names() const;
  /// The folder that has a bundled algorithm's group, such as papers/mlcc. It is empty for deft's
  /// own algorithms.
  std::filesystem::path group_of(const std::string& name) const;
  /// The file of each bundled experiment, by name.
  std::map<std::string, std::filesystem::path> experiments() const;
  /// The file of each bundled study, by name.
  std::map<std::string, std::filesystem::path> studies() const;
  /// Whether the text is a bundled algorithm's name or looks like a path.
  bool could_be_algorithm(std::string_view text) const;
  const std::vector<BundledPart>& parts() const { return parts_; }
  /// Whether the text is the name of a bundled part of this kind, or looks like a path.
  bool could_be_part(std::string_view kind, std::string_view text) const;
  /// Whether a scalar in an algorithm is the path of another file.
  bool names_a_file(const Node& scalar) const;

  /// The layers of an algorithm, given as a name, a path or a mapping; the defaults come first.
  Layers layers_of(const Node& algorithm);
  /// The algorithm's own name, or else that of the file that it stands for or starts from.
  std::string name_of(const Node& algorithm);
  /// The mapping that a name or a path stands for. A path is relative to the file that holds it.
  const Node& file_of(const Node& reference);
  const Node& file_of_part(std::string_view kind, const Node& reference);

  /// Whether the node was written in a file that comes with deft.
  bool is_bundled(const Node& node) const;
  /// Returns null unless the node is all of a file that this library has read.
  const std::filesystem::path* file_holding(const Node& node) const;

  /// A parameter's default, as a node.
  const Node& fallback(const std::string& key, const std::string& yaml);

 private:
  friend Library released_library(const Library& today);

  /// Returns null if there is none. The empty kind stands for any.
  const BundledPart* find_part(std::string_view kind, std::string_view name) const;
  const Node& load(const std::filesystem::path& file);

  std::filesystem::path configs_;
  std::map<std::string, std::filesystem::path> bundled_;
  std::vector<BundledPart> parts_;
  std::map<std::filesystem::path, Node> files_;
  std::map<std::string, Node> fallbacks_;
};

/// Today's library, in which the files that deft 0.1.0 had are as they were then.
Library released_library(const Library& today);

}  // namespace deft
