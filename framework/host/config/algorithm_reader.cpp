#include "host/config/algorithm_reader.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>
#include <nlohmann/json.hpp>
#include <utility>

#include "host/config/limits.hpp"
#include "host/config/part_reader.hpp"
#include "host/engine/engine.hpp"
#include "host/support/error.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

/// Whether the algorithm is being loaded, or started as a child with the budget that it has got.
enum class Occasion { loading, starting };

Algorithm work_out(const PartSettings::Pointer& written, const Scale& scale, Occasion occasion);

const PartSettings& part_of(const PartSettings& algorithm, const char* kind) {
  return *algorithm.value(kind).parts.front();
}

Bounds unit_box(const Scale& scale) {
  return {std::vector<double>(scale.dimension, 0), std::vector<double>(scale.dimension, 1)};
}

void list_children(const PartSettings& strategy, const std::string& prefix, Algorithm& algorithm) {
  if (strategy.children().empty()) ++algorithm.leaves;
  for (const auto& child : strategy.children()) {
    const std::string path = prefix + child->label();
    algorithm.children.push_back(path);
    list_children(*child, path + '.', algorithm);
  }
}

void check_size(const Node& place, const Algorithm& algorithm, const Scale& scale) {
  const std::size_t coordinates = algorithm.population * algorithm.leaves * padded(scale.dimension);
  if (static_cast<double>(coordinates) > limits::coordinates) {
    place.fail(fmt::format("a generation would have {} coordinates; the limit is {}", coordinates,
                           limits::coordinates));
  }
}

void check_population(const Node& place, const Algorithm& algorithm, const PartSettings& strategy,
                      const Scale& scale) {
  const std::size_t size = algorithm.population;
  if (strategy.has_formulas() && size >= strategy.min_population()) {
    const Bounds bounds = unit_box(scale);
    Random random(0);
    detail::Shared lasting;
    Run run{bounds, random, scale.dimension, scale.budget, size, size, 1};
    run.lasting = &lasting;
    const Child made_to_tell_its_needs(strategy, run);
  }
  const PartType& neediest = strategy.neediest().type();
  if (size < strategy.min_population()) {
    place.fail(fmt::format(
        "{} individuals are too few in dimension {}: the {} '{}' needs at least {}", size,
        scale.dimension, neediest.kind, neediest.description.name, strategy.min_population()));
  }
}

/// Returns a function that works the child out for a budget. It caches a few results, since one run
/// after another starts its children with the same budgets.
auto for_any_budget(const PartSettings::Pointer& child, const Scale& whole) {
  struct Known {
    std::mutex mutex;
    std::map<std::size_t, std::shared_ptr<const Algorithm>> algorithms;
  };
  return [child, whole, known = std::make_shared<Known>()](std::size_t budget) {
    const std::scoped_lock lock(known->mutex);
    if (known->algorithms.size() > 8) known->algorithms.clear();
    std::shared_ptr<const Algorithm>& algorithm = known->algorithms[budget];
    Scale scale = whole;
    scale.budget = budget;
    if (!algorithm) {
      algorithm = std::make_shared<const Algorithm>(work_out(child, scale, Occasion::starting));
    }
    return algorithm;
  };
}

void add_child_algorithms(Algorithm& algorithm, const PartSettings& conductor, const Scale& scale,
                          Occasion occasion) {
  algorithm.leaves = 1;
  for (const PartSettings::Pointer& child : conductor.children()) {
    auto usual = std::make_shared<const Algorithm>(work_out(child, scale, occasion));
    algorithm.child_algorithms.push_back(
        {algorithm.children.size(), usual, for_any_budget(child, scale)});
    algorithm.population += usual->leaves * usual->population;
    algorithm.children.push_back(child->label());
    for (const std::string& path : usual->children) {
      algorithm.children.push_back(child->label() + '.' + path);
    }
  }
  check_size(conductor.value("of").place, algorithm, scale);
}

Algorithm work_out(const PartSettings::Pointer& written, const Scale& scale, Occasion occasion) {
  Variables variables = variables_at(scale);
  // A file for deft 0.1.0 may have a name of its own like one of the newer variables.
  for (const char* newer : {"least_squares", "choices", "constraints", "noise"}) {
    if (written->declares(newer)) variables.erase(newer);
  }
  Algorithm algorithm;
  algorithm.written = written;
  algorithm.wishes = {written->says("choices", "unordered"), written->says("under_noise", "centre"),
                      written->says("spares", "surrogate")};
  nlohmann::ordered_json json;
  const auto worked_out = [&](const char* kind) {
    auto part = part_of(*written, kind).worked_out(variables);
    if (occasion == Occasion::loading) json[kind] = part->to_json();
    return part;
  };
  if (is_conductor(part_of(*written, Strategy::kind).type())) {
    const auto conductor = worked_out(Strategy::kind);
    algorithm.strategy = conductor;
    written->warn_if_set(
        {"population", "updating", "violations", "initialisation", "selection", "sizing"},
        "each algorithm under 'of' has its own");
    add_child_algorithms(algorithm, *conductor, scale, occasion);
  } else {
    const Node& population = written->value("population").written.front();
    json["population"] = algorithm.population =
        read_count(population, {1, limits::population}, variables);
    json["updating"] = written->value("updating").word;
    algorithm.immediate = written->is("updating", "immediate");
    json["violations"] = written->value("violations").word;
    algorithm.scales_violations = written->is("violations", "scaled");
    variables["N"] = static_cast<double>(algorithm.population);
    algorithm.initialisation = worked_out(Initialisation::kind);
    const auto strategy = worked_out(Strategy::kind);
    algorithm.strategy = strategy;
    list_children(*strategy, "", algorithm);
    check_size(population, algorithm, scale);
    check_population(population, algorithm, *strategy, scale);
    variables["M"] = static_cast<double>(strategy->min_population());
    algorithm.selection = worked_out(Selection::kind);
    algorithm.sizing = worked_out(Sizing::kind);
  }
  if (occasion == Occasion::loading) {
    algorithm.configuration = json.dump();
    // Every part is made once, which is when it refuses settings that cannot work together.
    const Bounds bounds = unit_box(scale);
    const Engine dry_run(algorithm, bounds, scale.budget, 0);
  }
  return algorithm;
}

/// A user's file may change a child that a bundled algorithm no longer has. It then gets the
/// bundled algorithms that it was written for.
PartSettings::Pointer read_written(const Registry& registry, Library& library, Layers layers,
                                   const WatchValues& watch) try {
  return PartReader(registry, library, {}, watch).read_algorithm(layers);
} catch (const BadInput& today) {
  Library released = released_library(library);
  for (const Node*& layer : layers) {
    if (const auto* file = library.file_holding(*layer))
      layer = &released.file_of(scalar_node("", file->string()));
  }
  try {
    auto written = PartReader(registry, released, {}, watch).read_algorithm(layers);
    warn(fmt::format("{}\nThis works with the bundled algorithms of deft 0.1.0, so it gets those.",
                     today.what()));
    return written;
  } catch (const BadInput&) {
    throw today;
  }
}

}  // namespace

Variables variables_at(const Scale& scale) {
  return {{"D", static_cast<double>(scale.dimension)},
          {"B", static_cast<double>(scale.budget)},
          {"parallel", static_cast<double>(scale.parallel)},
          {"discrete", static_cast<double>(scale.discrete)},
          {"least_squares", scale.least_squares ? 1 : 0},
          {"choices", static_cast<double>(scale.choices)},
          {"constraints", static_cast<double>(scale.constraints)},
          {"noise", scale.noise ? 1 : 0}};
}

Algorithm read_algorithm(const Registry& registry, Library& library, std::string name,
                         const Layers& layers, const Scale& scale, const WatchValues& watch) {
  Algorithm algorithm =
      work_out(read_written(registry, library, layers, watch), scale, Occasion::loading);
  algorithm.name = std::move(name);
  return algorithm;
}

Algorithm at_scale(const Algorithm& algorithm, const Scale& scale) {
  Algorithm scaled = work_out(std::static_pointer_cast<const PartSettings>(algorithm.written),
                              scale, Occasion::starting);
  scaled.name = algorithm.name;
  return scaled;
}

std::string configuration_at(const Algorithm& algorithm, const Scale& scale) {
  const auto written = std::static_pointer_cast<const PartSettings>(algorithm.written);
  return work_out(written, scale, Occasion::loading).configuration;
}

std::string full_definition(const Algorithm& algorithm) {
  return static_cast<const PartSettings&>(*algorithm.written).to_json().dump();
}

}  // namespace deft
