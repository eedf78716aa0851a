#include "minimize/support/difference.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "host/config/host.hpp"
#include "host/config/part_reader.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"

namespace deft {

void require_same(const std::string& what, const std::string& stored, const std::string& wanted,
                  std::string_view remedy) {
  if (stored == wanted) return;
  throw BadInput(
      fmt::format("the folder holds results made with other settings: {} was {} and is now {}. {}.",
                  what, stored, wanted, remedy));
}

void require_no_difference(const std::string& stored, const std::string& wanted,
                           std::string_view subject, std::string_view remedy) {
  using Json = nlohmann::json;
  if (stored == wanted) return;
  const Json before = Json::parse(stored).flatten();
  const Json now = Json::parse(wanted).flatten();
  const auto value_in = [](const Json& json, const std::string& path) {
    return json.contains(path) ? json[path].dump() : "absent";
  };
  // A part of another type differs in everything, and its type is what the user changed.
  for (const bool types_only : {true, false}) {
    for (const Json* side : {&before, &now}) {
      for (const auto& entry : side->items()) {
        if (types_only && !entry.key().ends_with("/type")) continue;
        require_same(fmt::format("{} of {}", entry.key().substr(1), subject),
                     value_in(before, entry.key()), value_in(now, entry.key()), remedy);
      }
    }
  }
}

std::string with_todays_defaults(Host& host, const std::string& definition) try {
  auto problem = nlohmann::ordered_json::parse(definition);
  auto& objective = problem.at("objective");
  if (!objective.contains("type")) return definition;
  double dimension = 0;
  for (const auto& variable : problem.at("variables")) dimension += variable.value("size", 1.0);
  const Variables known{{"D", dimension}};
  const Node stored = parse_yaml(objective.dump());
  objective = PartReader(host.registry(), host.library(), known)
                  .read(Objective::kind, {&stored})
                  ->to_json();
  return problem.dump();
} catch (const BadInput&) {
  return definition;
}

}  // namespace deft
