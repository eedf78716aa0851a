// Layers of YAML to the checked settings of a part, by the parameters that its type declares.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "host/config/library.hpp"
#include "host/config/part_settings.hpp"
#include "host/config/values.hpp"

namespace deft {

/// An algorithm is read as a part of this type, whose parameters are its keys.
const PartType& algorithm_type();

/// Whether a mapping for a part of the type may have the key.
bool takes_key(const PartType& type, std::string_view key);

/// A condition is a part that is written as its first key, which takes a formula for each child.
/// Returns its type, or null if the parameter is none.
const PartType* as_condition(const Parameter& parameter, const Registry& registry);

class PartReader {
 public:
  PartReader(const Registry& registry, Library& library, Variables variables = {},
             WatchValues watch = {})
      : registry_(registry),
        library_(library),
        variables_(std::move(variables)),
        watch_(std::move(watch)) {}

  PartSettings::Pointer read(const std::string& kind, const Layers& layers);
  /// Reads an algorithm from the result of Library::layers_of. Its numbers are not worked out yet.
  PartSettings::Pointer read_algorithm(const Layers& layers);

 private:
  /// What a stack of layers comes to: a type, and the mappings that still apply to it.
  struct Choice {
    const PartType* type = nullptr;
    const Node* place = nullptr;
    std::string label{};
    Layers mappings{};
    Layers replaced{};  ///< the mappings of the part that the user has put this one in place of
  };

  // What the layers choose: part_choices.cpp
  Choice choose(const std::string& kind, const Layers& layers, std::size_t depth);
  Layers layers_for(const Parameter& parameter, const Choice& owner, std::size_t depth);
  void apply(Choice& choice, const std::string& kind, const Node& layer, std::size_t depth);
  void apply_name(Choice& choice, const std::string& kind, const Node& name, std::size_t depth);
  void apply_whole(Choice& choice, const Node& layer);
  void replace(Choice& choice, const PartType& type, const Node& layer);
  Choice used(const std::string& kind, const Node& reference, std::size_t depth);
  Choice strategy_of(const Node& algorithm, std::size_t depth);
  const PartType& type_named(const std::string& kind, const Node& name) const;
  std::vector<Choice> children(const std::string& kind, const Layers& layers, std::size_t depth);
  void change_children(std::vector<Choice>& chosen, const std::string& kind, const Node& changes,
                       std::size_t depth);
  std::vector<Choice> named(const std::string& kind, const Layers& layers, std::size_t depth);

  // Lists with an entry for each child: child_lists.cpp
  Layers as_lists(Layers layers, const Parameter& parameter, const Choice& owner,
                  std::size_t depth);

  // The settings of a choice: part_reader.cpp
  void check_keys(const Choice& choice, const Node& mapping, std::size_t depth);
  std::string path_to(const std::string& key, const Choice& choice, std::size_t depth);
  PartSettings::Pointer build(const Choice& choice, std::size_t depth);
  PartSettings::Value read_value(const Parameter& parameter, const Choice& owner,
                                 std::size_t depth);
  std::vector<Choice> parts_under(const Parameter& parameter, const Choice& owner,
                                  std::size_t depth);
  void note_origin(PartSettings::Value& value, const Parameter& parameter, const Choice& owner);
  bool is_users(const Node& node);

  const Registry& registry_;
  Library& library_;
  Variables variables_;
  WatchValues watch_;
  std::size_t parts_ = 0;
  std::deque<Node> spelled_out_;  // the mappings that short forms stand for
  std::map<const void*, bool> users_files_;
  /// Entries of a `parameter::named` that a later layer added beside one in another letter case.
  std::vector<std::pair<const Node*, std::string>> near_names_;
};

}  // namespace deft
