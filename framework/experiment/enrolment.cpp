#include "experiment/enrolment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/error.hpp"

namespace deft {
namespace {

template <class Value>
void require_same(const std::string& what, const Value& stored, const Value& wanted,
                  std::string_view remedy = "Use another folder") {
  if (stored == wanted) return;
  throw BadInput(
      fmt::format("the folder holds results made with other settings: {} was {} and is "
                  "now {}. {}.",
                  what, stored, wanted, remedy));
}

std::string spelled(std::optional<double> target) {
  return target ? fmt::format("{}", *target) : "none";
}

void enrol_protocol(Database& database, const Experiment& experiment) {
  Statement stored = database.prepare("SELECT seed, target FROM experiment");
  if (!stored.next()) {
    database.prepare("INSERT INTO experiment VALUES (?, ?)")
        .with(experiment.seed, experiment.target)
        .next();
    return;
  }
  require_same("seed", stored.count(0), experiment.seed);
  require_same("target", stored.is_null(1) ? spelled({}) : spelled(stored.real(1)),
               spelled(experiment.target));
}

void enrol_budget(Database& database, const Scale& scale) {
  database.prepare("INSERT OR IGNORE INTO budgets VALUES (?, ?)")
      .with(scale.dimension, scale.budget)
      .next();
  Statement stored = database.prepare("SELECT evaluations FROM budgets WHERE dimension = ?");
  stored.with(scale.dimension).next();
  require_same(fmt::format("the budget in dimension {}", scale.dimension), stored.count(0),
               scale.budget);
}

/// Names the first value that differs.
void require_same_configuration(const Algorithm& algorithm, const std::string& stored) {
  using Json = nlohmann::ordered_json;
  const Json before = Json::parse(stored).flatten();
  const Json now = Json::parse(algorithm.configuration).flatten();
  const auto value_in = [](const Json& json, const std::string& path) {
    return json.contains(path) ? json[path].dump() : "absent";
  };
  for (const Json* side : {&before, &now}) {
    for (const auto& entry : side->items()) {
      require_same(fmt::format("{} of '{}'", entry.key().substr(1), algorithm.name),
                   value_in(before, entry.key()), value_in(now, entry.key()),
                   "Give the algorithm another name, or use another folder");
    }
  }
}

void enrol_algorithm(Database& database, const Algorithm& algorithm, const Scale& scale,
                     const Store::Refresh& refresh) {
  Statement stored =
      database.prepare("SELECT configuration FROM algorithms WHERE name = ? AND dimension = ?");
  if (!stored.with(algorithm.name, scale.dimension).next()) {
    database.prepare("INSERT INTO algorithms VALUES (?, ?, ?)")
        .with(algorithm.name, scale.dimension, algorithm.configuration)
        .next();
  } else if (stored.text(0) != algorithm.configuration) {
    require_same_configuration(algorithm, refresh(stored.text(0), scale));
  }
}

}  // namespace

void enrol_settings(Database& database, const Experiment& experiment,
                    const Store::Refresh& refresh) {
  enrol_protocol(database, experiment);
  for (const auto& [dimension, setup] : experiment.setups) {
    const Scale scale{dimension, setup.budget};
    enrol_budget(database, scale);
    for (const Algorithm& algorithm : setup.algorithms) {
      enrol_algorithm(database, algorithm, scale, refresh);
    }
  }
  Statement plan = database.prepare("INSERT OR REPLACE INTO plan VALUES (?, ?, ?, ?, ?, ?)");
  for (const std::string& algorithm : experiment.algorithm_names()) {
    for (const auto& [problem, unused] : experiment.problems) {
      plan.with(algorithm, problem.suite, problem.instance_name(), problem.dimension,
                problem.function, experiment.runs)
          .next();
    }
  }
}

}  // namespace deft
