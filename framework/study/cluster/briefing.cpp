#include "study/cluster/briefing.hpp"

#include <fmt/format.h>

#include "host/primitives/seed.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/rereading.hpp"

namespace deft {

std::vector<Cluster::Agreement> agreements_for(const Host& host, const Experiment& experiment,
                                               const Shard& shard) {
  const StoredSettings settings = settings_of(experiment);
  std::uint64_t digest = derive_seed(settings.seed, DEFT_VERSION);
  const auto add = [&](const auto&... items) {
    ((digest = derive_seed(digest, fmt::format("{};", items))), ...);
  };
  add(settings.target.value_or(-1));
  for (const std::string& kind : experiment.recordings) add(kind);
  for (const auto& [dimension, budget] : settings.budgets) add(dimension, budget);
  for (const auto& algorithm : settings.algorithms) add(algorithm.configuration);
  for (const auto& [name, definition] : settings.own_problems) add(definition);
  for (const auto& [name, problem, runs] : settings.last_runs) {
    add(name, problem.suite, problem.instance_name(), problem.dimension, problem.function, runs);
  }
  for (const Build& build : builds_of(host, experiment)) add(build.digest);
  return {{digest, "another experiment, other plugins or another release of deft"},
          {derive_seed(shard.number, shard.count),
           "another --shard. The ranks of mpirun share one job, so leave --shard out, or start the "
           "shards without mpirun"}};
}

std::string pack_definitions(const Experiment& experiment) {
  PacketWriter packet;
  packet(experiment.target.has_value(), experiment.target.value_or(0));
  for (const auto& [dimension, setup] : experiment.setups) {
    for (const Algorithm& algorithm : setup.algorithms) packet(full_definition(algorithm));
  }
  for (const auto& [key, problem] : experiment.problems) {
    if (key.own) packet(as_own(*problem)->is_plain());
  }
  return packet.bytes();
}

void use_definitions(const std::string& bytes, Host& host, Experiment& experiment) {
  PacketReader packet(bytes);
  const auto has_target = packet.next<bool>();
  const auto target = packet.next<double>();
  experiment.target = has_target ? std::optional(target) : std::nullopt;
  for (auto& [dimension, setup] : experiment.setups) {
    for (Algorithm& algorithm : setup.algorithms) {
      std::string definition;
      packet(definition);
      if (definition == full_definition(algorithm)) continue;
      algorithm =
          read_stored_algorithm(host, algorithm.name, definition, {dimension, setup.budget});
    }
  }
  for (auto& [key, problem] : experiment.problems) {
    if (key.own && packet.next<bool>()) problem = as_own(*problem)->plain();
  }
}

}  // namespace deft
