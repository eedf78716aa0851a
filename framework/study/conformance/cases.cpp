#include "study/conformance/cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "host/config/part_settings.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

bool is_composition(const PartType& type) {
  const auto& parameters = type.description.parameters;
  return type.kind == Strategy::kind &&
         std::any_of(parameters.begin(), parameters.end(), [](const Parameter& each) {
           return each.type == Parameter::Type::parts || each.type == Parameter::Type::algorithms;
         });
}

/// A composition that fits a model to some `points`, to pick the trials to `evaluate`, gets a small
/// model and large batches. Otherwise a check would take minutes.
std::string quick_keys(const PartType& type) {
  const auto takes = [&](const char* key, double value) {
    return std::ranges::any_of(type.description.parameters, [&](const Parameter& each) {
      return each.name == key && each.range.least <= value && value <= each.range.most;
    });
  };
  return takes("points", 12) && takes("evaluate", 50) ? ", points: 12, evaluate: 50" : "";
}

class Cases {
 public:
  explicit Cases(Host& host) : registry_(host.registry()) {
    const Node nothing{.type = Node::Type::map};
    const Node& usual = *under(host.library().layers_of(nothing), Strategy::kind).back();
    plain_type_ = registry_.find(Strategy::kind, usual.require("type").text);
    plain_ = strategy(*plain_type_);
  }

  std::vector<std::string> with(const PartType& part) const {
    const bool is_top_level = part.kind == Initialisation::kind || part.kind == Selection::kind ||
                              part.kind == Sizing::kind;
    const auto tested = is_top_level ? plain_ : strategy_with(part);
    if (!tested) return {};
    std::vector<std::string> algorithms;
    if (is_conductor(part)) return {fmt::format("{{strategy: {}}}", *tested)};
    for (const std::string& surroundings : surroundings_of(part, is_top_level)) {
      for (const std::string& placed : placements_of(*tested)) {
        algorithms.push_back(fmt::format("{{{}, strategy: {}}}", surroundings, placed));
      }
    }
    return algorithms;
  }

 private:
  std::string strategy(const PartType& type, const std::string& more = "") const {
    const std::string children = fmt::format(", of: [{0}, {0}, {0}]", plain_);
    return fmt::format("{{type: {}{}{}}}", escape::json(type.description.name),
                       is_composition(type) ? children : "", more);
  }

  std::optional<std::string> strategy_with(const PartType& part) const {
    if (part.kind == Strategy::kind) return strategy(part);
    std::vector<const PartType*> owners = registry_.all();
    owners.insert(owners.begin(), plain_type_);
    for (const PartType* owner : owners) {
      for (const Parameter& parameter : owner->description.parameters) {
        if (owner->kind != Strategy::kind || parameter.kind != part.kind) continue;
        return strategy(
            *owner, fmt::format(", {}: {}", parameter.name, escape::json(part.description.name)));
      }
    }
    return std::nullopt;
  }

  std::vector<std::string> placements_of(const std::string& tested) const {
    std::vector<std::string> placed{tested};
    for (const PartType* type : registry_.all()) {
      // Under a conductor a part works as it does alone.
      if (!is_composition(*type) || is_conductor(*type)) continue;
      const std::string name = escape::json(type->description.name);
      placed.push_back(
          fmt::format("{{type: {}{}, of: [{}, {}]}}", name, quick_keys(*type), tested, plain_));
      placed.push_back(
          fmt::format("{{type: {}{}, of: [{}, {}]}}", name, quick_keys(*type), plain_, tested));
    }
    return placed;
  }

  std::vector<std::string> surroundings_of(const PartType& part, bool is_top_level) const {
    std::vector<std::string> keys;
    const std::string own = fmt::format("{}: {}", part.kind, escape::json(part.description.name));
    for (const PartType* other : registry_.all()) {
      if (other->kind != Sizing::kind && other->kind != Selection::kind) continue;
      if (other->kind == part.kind) continue;
      keys.push_back(fmt::format("{}: {}{}", other->kind, escape::json(other->description.name),
                                 is_top_level ? ", " + own : ""));
    }
    return keys;
  }

  const Registry& registry_;
  const PartType* plain_type_ = nullptr;  // the default strategy
  std::string plain_;
};

}  // namespace

std::vector<std::string> algorithms_with(Host& host, const PartType& part) {
  return Cases(host).with(part);
}

}  // namespace deft
