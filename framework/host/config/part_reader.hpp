// Layers of YAML to the checked settings of a part, by the parameters that its type declares.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "host/config/library.hpp"
#include "host/config/part_settings.hpp"
#include "host/config/values.hpp"

namespace deft {

class PartReader {
 public:
  PartReader(const Registry& registry, Library& library, const Variables& variables,
             WatchValues watch = {})
      : registry_(registry), library_(library), variables_(variables), watch_(std::move(watch)) {}

  std::shared_ptr<const PartSettings> read(const std::string& kind, const Layers& layers);

 private:
  /// What a stack of layers comes to: a type, and the mappings that still apply to it.
  struct Choice {
    const PartType* type = nullptr;
    const Node* place = nullptr;
    std::string label{};
    Layers mappings{};
  };

  Choice choose(const std::string& kind, const Layers& layers, std::size_t depth);
  void apply(Choice& choice, const std::string& kind, const Node& layer, std::size_t depth);
  Choice strategy_of(const Node& algorithm, std::size_t depth);
  const PartType& type_named(const std::string& kind, const Node& name) const;

  std::shared_ptr<const PartSettings> build(const Choice& choice, std::size_t depth);
  PartSettings::Value read_value(const Parameter& parameter, const Choice& owner,
                                 std::size_t depth);
  std::vector<Choice> children(const std::string& kind, const Layers& layers, std::size_t depth);
  void change_children(std::vector<Choice>& chosen, const std::string& kind, const Node& changes,
                       std::size_t depth);

  const Registry& registry_;
  Library& library_;
  const Variables& variables_;
  WatchValues watch_;
  std::size_t parts_ = 0;
};

}  // namespace deft
