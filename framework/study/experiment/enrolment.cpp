#include "study/experiment/enrolment.hpp"

#include <fmt/format.h>

#include "minimize/support/difference.hpp"
#include "study/experiment/own_problem.hpp"

namespace deft {
namespace {

using std::to_string;

std::string spelled(std::optional<double> target) {
  return target ? fmt::format("{}", *target) : "none";
}

void enrol_protocol(Database& database, const StoredSettings& settings) {
  Statement stored = database.prepare("SELECT seed, target FROM experiment");
  if (!stored.next()) {
    database.prepare("INSERT INTO experiment VALUES (?, ?)")
        .with(settings.seed, settings.target)
        .next();
    return;
  }
  require_same("seed", to_string(stored.count(0)), to_string(settings.seed));
  require_same("target", stored.is_null(1) ? spelled({}) : spelled(stored.real(1)),
               spelled(settings.target));
}

void enrol_budget(Database& database, const Scale& scale) {
  database.prepare("INSERT OR IGNORE INTO budgets VALUES (?, ?)")
      .with(scale.dimension, scale.budget)
      .next();
  Statement stored = database.prepare("SELECT evaluations FROM budgets WHERE dimension = ?");
  stored.with(scale.dimension).next();
  require_same(fmt::format("the budget in dimension {}", scale.dimension),
               to_string(stored.count(0)), to_string(scale.budget));
}

void enrol_algorithm(Database& database, const StoredSettings::Configured& algorithm,
                     const Scale& scale, const Store::Refresh& refresh) {
  Statement stored =
      database.prepare("SELECT configuration FROM algorithms WHERE name = ? AND dimension = ?");
  if (!stored.with(algorithm.name, scale.dimension).next()) {
    database.prepare("INSERT INTO algorithms VALUES (?, ?, ?)")
        .with(algorithm.name, scale.dimension, algorithm.configuration)
        .next();
  } else if (stored.text(0) != algorithm.configuration) {
    require_no_difference(refresh(stored.text(0), scale), refresh(algorithm.configuration, scale),
                          fmt::format("'{}'", algorithm.name),
                          "Give the algorithm another name, or use another folder");
  }
}

void enrol_problem(Database& database, const std::string& name, const std::string& definition) {
  database.prepare("INSERT OR IGNORE INTO problems VALUES (?, ?)").with(name, definition).next();
  Statement stored = database.prepare("SELECT definition FROM problems WHERE name = ?");
  stored.with(name).next();
  require_no_difference(stored.text(0), definition, fmt::format("'{}'", name),
                        "Give the problem another name, or use another folder");
}

}  // namespace

StoredSettings settings_of(const Experiment& experiment) {
  StoredSettings settings;
  settings.seed = experiment.seed;
  settings.target = experiment.target;
  for (const auto& [dimension, setup] : experiment.setups) {
    settings.budgets[dimension] = setup.budget;
    for (const Algorithm& algorithm : setup.algorithms) {
      settings.algorithms.push_back({algorithm.name, dimension, algorithm.configuration});
    }
  }
  const std::vector<std::string> names = experiment.algorithm_names();
  for (const auto& [key, problem] : experiment.problems) {
    if (key.own) settings.own_problems[key.suite] = as_own(*problem)->definition();
    for (const std::string& name : names)
      settings.last_runs.push_back({name, key, experiment.runs});
  }
  return settings;
}

void enrol_settings(Database& database, const StoredSettings& settings,
                    const Store::Refresh& refresh) {
  if (settings.budgets.empty()) return;  // those of a store that was killed as it began
  enrol_protocol(database, settings);
  for (const auto& [dimension, budget] : settings.budgets) {
    enrol_budget(database, {dimension, budget});
  }
  for (const auto& algorithm : settings.algorithms) {
    const Scale scale{algorithm.dimension, settings.budgets.at(algorithm.dimension)};
    enrol_algorithm(database, algorithm, scale, refresh);
  }
  for (const auto& [name, definition] : settings.own_problems) {
    enrol_problem(database, name, definition);
  }
  Statement plan = database.prepare("INSERT OR REPLACE INTO plan VALUES (?, ?, ?, ?, ?, ?)");
  for (const auto& [algorithm, problem, runs] : settings.last_runs) {
    plan.with(algorithm, problem.suite, problem.instance_name(), problem.dimension,
              problem.function, runs)
        .next();
  }
}

}  // namespace deft
