#include "study/experiment/enrolment.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/support/difference.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/rereading.hpp"
#include "study/experiment/stored_definitions.hpp"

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

/// The column of `runs` and `plan` that has the name of a Build's user.
const char* column_for(std::string_view kind) {
  return kind == Build::of_algorithm ? "algorithm" : "suite";
}

std::string as_shell_word(const std::string& name) {
  std::string word = "'";
  for (const char letter : name) word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + "'";
}

std::string remedy_for(std::string_view kind, const std::string& name) {
  return fmt::format(
      "Give the {} another name, use another folder, or drop its runs with 'deft run' and --redo "
      "{}",
      kind, as_shell_word(name));
}

using Configured = StoredSettings::Configured;

void require_same_definition(const std::string& stored, const Configured& algorithm, Host& host) {
  if (stored.empty() || algorithm.definition.empty() || stored == algorithm.definition) return;
  require_no_difference(
      reread_definition(host, stored), reread_definition(host, algorithm.definition),
      fmt::format("'{}'", algorithm.name), remedy_for(Build::of_algorithm, algorithm.name));
}

/// A name may have other settings in each dimension, but only if the user wrote them so.
void check_new_dimension(const Database& database, const Configured& algorithm, Host& host) {
  Statement first = database.prepare(
      "SELECT definition FROM definitions JOIN algorithms USING (name, dimension) "
      "WHERE name = ? AND users_digest = ? ORDER BY algorithms.rowid");
  // Without a definition there is no digest, which matches no row.
  if (first.with(algorithm.name, algorithm.users_digest).next())
    require_same_definition(first.text(0), algorithm, host);
}

bool has_own_problem(const Database& database, const Configured& algorithm) {
  return database
      .prepare("SELECT 1 FROM plan WHERE algorithm = ? AND dimension = ? AND instance = 'own'")
      .with(algorithm.name, algorithm.dimension)
      .next();
}

void check_algorithm(const Database& database, const Configured& algorithm, const Scale& scale,
                     Host& host) {
  Statement stored = database.prepare(
      "SELECT configuration, definition, users_digest FROM algorithms "
      "LEFT JOIN definitions USING (name, dimension) WHERE name = ? AND dimension = ?");
  if (!stored.with(algorithm.name, algorithm.dimension).next())
    return check_new_dimension(database, algorithm, host);
  if (stored.text(0) != algorithm.configuration) {
    require_no_difference(
        reread(host, stored.text(0), scale), reread(host, algorithm.configuration, scale),
        fmt::format("'{}'", algorithm.name), remedy_for(Build::of_algorithm, algorithm.name));
  }
  // The user may rewrite a formula that gives the same number here, unless there is a problem of
  // their own: its search may work the formula out for another scale.
  if (stored.text(2) == algorithm.users_digest || has_own_problem(database, algorithm))
    require_same_definition(stored.text(1), algorithm, host);
}

void enrol_algorithms(Database& database, const StoredSettings& settings, Host& host) {
  for (const Configured& algorithm : settings.algorithms) {
    const Scale scale{algorithm.dimension, settings.budgets.at(algorithm.dimension)};
    check_algorithm(database, algorithm, scale, host);
  }
  Statement configure = database.prepare("INSERT OR IGNORE INTO algorithms VALUES (?, ?, ?)");
  Statement define = database.prepare("INSERT OR REPLACE INTO definitions VALUES (?, ?, ?, ?)");
  for (const auto& [name, dimension, configuration, definition, digest] : settings.algorithms) {
    configure.with(name, dimension, configuration).next();
    if (!definition.empty()) define.with(name, dimension, definition, digest).next();
  }
}

void enrol_problem(Database& database, const std::string& name, const std::string& definition,
                   Host& host) {
  database.prepare("INSERT OR IGNORE INTO problems VALUES (?, ?)").with(name, definition).next();
  Statement stored = database.prepare("SELECT definition FROM problems WHERE name = ?");
  stored.with(name).next();
  require_no_difference(with_todays_defaults(host, stored.text(0)),
                        with_todays_defaults(host, definition), fmt::format("'{}'", name),
                        remedy_for(Build::of_problem, name));
}

/// Algorithms and problems, each as its kind and its name in lower case.
using Users = std::set<std::pair<std::string, std::string>>;

Users users_named(const std::vector<std::string>& names, const StoredSettings& settings) {
  Users users;
  for (const std::string& name : names) {
    std::set<std::string> known;
    Users named;
    const auto consider = [&](const std::string& word, const std::string& kind,
                              const std::string& user) {
      known.insert(word);
      if (same_name(word, name)) named.emplace(kind, lowercase(user));
    };
    for (const RunKey& last : settings.last_runs) {
      consider(last.algorithm, Build::of_algorithm, last.algorithm);
      consider(last.problem.suite, Build::of_problem, last.problem.suite);
    }
    for (const Build& build : settings.builds) consider(build.part, build.kind, build.name);
    if (named.empty()) {
      throw BadInput(unknown_name("algorithm or problem", name, {known.begin(), known.end()}));
    }
    users.merge(named);
  }
  return users;
}

void forget(Database& database, const std::string& kind, const std::string& name) {
  const auto erase = [&](std::string_view table, const std::string& condition) {
    database.prepare(fmt::format("DELETE FROM {} WHERE {}", table, condition)).with(name).next();
  };
  const std::string is_its = fmt::format("{} = ? COLLATE NOCASE", column_for(kind));
  for (const char* table : tables_of_a_run)
    erase(table, fmt::format("run_id IN (SELECT id FROM runs WHERE {})", is_its));
  for (const char* table : {"runs", "plan", "timings"}) erase(table, is_its);
  erase(kind == Build::of_algorithm ? "algorithms" : "problems", "name = ?");
  if (kind == Build::of_algorithm) erase("definitions", "name = ?");
  database.prepare("DELETE FROM builds WHERE kind = ? AND name = ?").with(kind, name).next();
}

[[noreturn]] void refuse_rebuilt(const Build& build, const StoredSettings& settings) {
  const auto users = std::count_if(settings.builds.begin(), settings.builds.end(),
                                   [&](const Build& other) { return other.part == build.part; });
  throw BadInput(fmt::format(
      "the folder holds results made with other code: the {0} '{1}' uses {2}, which has changed. "
      "Give 'deft run' --redo {3} to drop those runs and do them again, or --accept {3} if the "
      "change alters no result.",
      build.kind, build.name, build.file, as_shell_word(users > 1 ? build.part : build.name)));
}

bool has_runs_of(const Database& database, const Build& build) {
  return database.prepare(fmt::format("SELECT id FROM runs WHERE {} = ?", column_for(build.kind)))
      .with(build.name)
      .next();
}

void enrol_builds(Database& database, const StoredSettings& settings, const Users& accepted) {
  Statement stored =
      database.prepare("SELECT digest FROM builds WHERE kind = ? AND name = ? AND part = ?");
  Statement record = database.prepare("INSERT OR REPLACE INTO builds VALUES (?, ?, ?, ?, ?, ?)");
  for (const Build& build : settings.builds) {
    if (!stored.with(build.kind, build.name, build.part).next()) {
      if (has_runs_of(database, build)) {
        warn(
            fmt::format("the store has no record of {}, and takes it to be unchanged", build.file));
      }
    } else if (stored.text(0) != build.digest &&
               !accepted.contains({build.kind, lowercase(build.name)})) {
      refuse_rebuilt(build, settings);
    }
    record
        .with(build.kind, build.name, build.part, build.file, build.digest,
              std::size_t{build.is_plugin ? 1U : 0U})
        .next();
  }
}

void warn_of_stored_definitions(const std::vector<std::string>& names) {
  std::vector<std::string> flags;
  flags.reserve(names.size());
  for (const std::string& name : names) flags.push_back("--redo " + as_shell_word(name));
  warn(fmt::format(
      "a bundled file has changed, so '{}' would be defined differently today. This study "
      "continues with what it has stored. To drop those runs and do them with today's definition, "
      "give 'deft run' {}",
      fmt::join(names, "', '"), fmt::join(flags, " ")));
}

/// Returns whether the store has made any of the experiment's own problems a plain search.
bool keep_plain_searches(const StoredSettings& stored, const Users& redone,
                         Experiment& experiment) {
  bool has_changed = false;
  for (auto& [key, problem] : experiment.problems) {
    const auto definition = stored.own_problems.find(key.suite);
    if (!key.own || as_own(*problem)->is_plain() || definition == stored.own_problems.end() ||
        !OwnProblem::is_plain(definition->second) ||
        redone.contains({Build::of_problem, key.suite})) {
      continue;
    }
    problem = as_own(*problem)->plain();
    has_changed = true;
    warn(fmt::format(
        "the stored runs on '{}' are plain searches, which use no starts or noise and move no "
        "point "
        "onto a linear constraint. This study continues with those. To search it as 'deft "
        "minimize' does, give 'deft run' --redo {}",
        key.suite, as_shell_word(key.suite)));
  }
  return has_changed;
}

/// A release may change the target of a bundled experiment. A study that this experiment began
/// keeps the stored one.
void keep_stored_target(const StoredSettings& stored, Experiment& experiment) {
  const auto is_its_own = [&](const Configured& algorithm) {
    return std::ranges::any_of(experiment.entries, [&](const AlgorithmEntry& entry) {
      return same_name(entry.name, algorithm.name) &&
             (algorithm.users_digest.empty() || entry.has_digest(algorithm.users_digest));
    });
  };
  if (!experiment.is_bundled || stored.target == experiment.target || stored.algorithms.empty() ||
      !std::ranges::all_of(stored.algorithms, is_its_own)) {
    return;
  }
  warn(fmt::format(
      "this bundled experiment has the target {} today, but the stored runs had {}. This study "
      "continues with that; use another folder for today's",
      spelled(experiment.target), spelled(stored.target)));
  experiment.target = stored.target;
}

StoredSettings settings_with_builds(const Host& host, const Experiment& experiment) {
  StoredSettings settings = settings_of(experiment);
  settings.builds = builds_of(host, experiment);
  return settings;
}

}  // namespace

StoredSettings settings_of(const Experiment& experiment) {
  StoredSettings settings;
  settings.seed = experiment.seed;
  settings.target = experiment.target;
  for (const auto& [dimension, setup] : experiment.setups) {
    settings.budgets[dimension] = setup.budget;
    for (std::size_t i = 0; i < setup.algorithms.size(); ++i) {
      const Algorithm& algorithm = setup.algorithms[i];
      settings.algorithms.push_back({algorithm.name, dimension, algorithm.configuration,
                                     full_definition(algorithm),
                                     experiment.entries.at(i).users_digest});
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

void enrol(Store& store, Host& host, Experiment& experiment, const Amendments& amendments) {
  StoredSettings kept = store.settings();
  keep_stored_target(kept, experiment);
  StoredSettings settings = settings_with_builds(host, experiment);
  const Users redone = users_named(amendments.redo, settings);
  std::erase_if(kept.algorithms, [&](const Configured& algorithm) {
    return redone.contains({Build::of_algorithm, lowercase(algorithm.name)});
  });
  const std::vector<std::string> replaced = use_stored_definitions(host, kept, experiment);
  if (keep_plain_searches(kept, redone, experiment) || !replaced.empty()) {
    settings = settings_with_builds(host, experiment);
  }
  store.enrol(settings, host, amendments);
  if (!replaced.empty()) warn_of_stored_definitions(replaced);
}

void enrol_settings(Database& database, const StoredSettings& settings, Host& host,
                    const Amendments& amendments) {
  if (settings.budgets.empty()) return;  // those of a store that was killed as it began
  for (const auto& [kind, name] : users_named(amendments.redo, settings))
    forget(database, kind, name);
  enrol_protocol(database, settings);
  for (const auto& [dimension, budget] : settings.budgets) {
    enrol_budget(database, {dimension, budget});
  }
  enrol_algorithms(database, settings, host);
  for (const auto& [name, definition] : settings.own_problems) {
    enrol_problem(database, name, definition, host);
  }
  enrol_builds(database, settings, users_named(amendments.accept, settings));
  Statement plan = database.prepare("INSERT OR REPLACE INTO plan VALUES (?, ?, ?, ?, ?, ?)");
  for (const auto& [algorithm, problem, runs] : settings.last_runs) {
    plan.with(algorithm, problem.suite, problem.instance_name(), problem.dimension,
              problem.function, runs)
        .next();
  }
}

}  // namespace deft
