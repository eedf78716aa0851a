#include "host/config/algorithm_reader.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "host/config/limits.hpp"
#include "host/config/part_reader.hpp"
#include "host/engine/engine.hpp"

namespace deft {
namespace {

void list_children(const PartSettings& strategy, const std::string& prefix, Algorithm& algorithm) {
  if (strategy.children().empty()) ++algorithm.leaves;
  for (const auto& child : strategy.children()) {
    const std::string path = prefix + child->label();
    algorithm.children.push_back(path);
    list_children(*child, path + '.', algorithm);
  }
}

void check_population(const Node& place, const Algorithm& algorithm, const PartSettings& strategy,
                      const Scale& scale) {
  const PartType& neediest = strategy.neediest().type();
  if (algorithm.population < strategy.min_population()) {
    place.fail(
        fmt::format("{} individuals are too few in dimension {}: the {} '{}' needs at least {}",
                    algorithm.population, scale.dimension, neediest.kind, neediest.description.name,
                    strategy.min_population()));
  }
  const std::size_t coordinates = algorithm.population * algorithm.leaves * padded(scale.dimension);
  if (static_cast<double>(coordinates) > limits::coordinates) {
    place.fail(fmt::format("a generation would have {} coordinates; the limit is {}", coordinates,
                           limits::coordinates));
  }
}

/// Makes every part once, which is when a part refuses settings that cannot work together.
void rehearse(const Algorithm& algorithm, const Scale& scale) {
  const Bounds bounds(std::vector<double>(scale.dimension, 0),
                      std::vector<double>(scale.dimension, 1));
  const Engine engine(algorithm, bounds, scale.budget, 0);
}

}  // namespace

Algorithm read_algorithm(const Registry& registry, Library& library, std::string name,
                         const Layers& layers, const Scale& scale, const WatchValues& watch) {
  const auto layers_for = [&](const char* key) {
    Layers found = under(layers, key);
    if (found.empty()) layers.back()->require(key);
    return found;
  };
  for (const char* key : {"description", "reference"}) {
    for (const Node* text : under(layers, key)) text->scalar("text");
  }
  Variables variables{{"D", static_cast<double>(scale.dimension)},
                      {"B", static_cast<double>(scale.budget)}};
  Algorithm algorithm;
  algorithm.name = std::move(name);
  const Node& population = *layers_for("population").back();
  algorithm.population = read_count(population, {1, limits::population}, variables);
  variables["N"] = static_cast<double>(algorithm.population);

  nlohmann::ordered_json json{{"population", algorithm.population}};
  PartReader reader(registry, library, variables, watch);
  const auto read = [&](const char* kind) {
    if (watch) watch(*layers_for(kind).back(), {kind, Parameter::Type::part, "", "", {}, {}, kind});
    auto part = reader.read(kind, layers_for(kind));
    json[kind] = part->to_json();
    return part;
  };
  algorithm.initialisation = read(Initialisation::kind);
  const auto strategy = read(Strategy::kind);
  algorithm.strategy = strategy;
  list_children(*strategy, "", algorithm);
  check_population(population, algorithm, *strategy, scale);
  variables["M"] = static_cast<double>(strategy->min_population());
  algorithm.selection = read(Selection::kind);
  algorithm.sizing = read(Sizing::kind);
  algorithm.configuration = json.dump();

  rehearse(algorithm, scale);
  return algorithm;
}

}  // namespace deft
