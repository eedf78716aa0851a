#include "study/experiment/store.hpp"

#include <doctest/doctest.h>

#include <limits>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "study/experiment/enrolment.hpp"
#include "support/stores.hpp"

namespace deft::test {
namespace {

TEST_CASE("a run reads back as it was stored, once") {
  RunResult result;
  result.summary.key = {"x'); DROP TABLE runs; --", {"suite", 9007199254740991, 2, 3}, 4};
  result.summary.seed = std::numeric_limits<std::uint64_t>::max();
  result.summary.error = std::numeric_limits<double>::infinity();
  result.details = {{0.1, -5e-324},
                    {},
                    {{"child", {{10, {3, 2, 1}}}}},
                    {{"F", {{20, 0.5}}}, {"a.b", {{10, -1}, {30, 0}}}}};
  const Scratch folder;
  Store::open_or_create(folder / "out").add(std::vector{result, result});
  const Store store = Store::open(folder / "out");
  REQUIRE(store.runs().size() == 1);
  CHECK(store.runs()[0].key == result.summary.key);
  CHECK(store.runs()[0].seed == result.summary.seed);
  CHECK(store.runs()[0].error == result.summary.error);
  CHECK(store.details(result.summary.key) == result.details);
}

TEST_CASE("a store that is damaged, foreign or newer is reported and left as it is") {
  const Scratch folder;
  const auto refused = [&](const std::string& name, const char* message) {
    const std::string before = read_file(folder / (name + "/results.sqlite"), mebibyte);
    CHECK_THROWS_WITH_AS(Store::open_or_create(folder / name), doctest::Contains(message),
                         BadInput);
    CHECK(read_file(folder / (name + "/results.sqlite"), mebibyte) == before);
  };
  for (const char* name : {"newer", "foreign", "cut"}) Store::open_or_create(folder / name);
  Database(folder / "newer/results.sqlite", false).execute("PRAGMA user_version = 5");
  Database(folder / "foreign/results.sqlite", false).execute("PRAGMA application_id = 5");
  fs::resize_file(folder / "cut/results.sqlite", 9000);
  folder.write("text/results.sqlite",
               "These are someone's notes, and long enough to have a header.");
  refused("newer", "from a newer deft");
  refused("foreign", "not a deft result store");
  refused("cut", "malformed");
  refused("text", "not a database");
}

TEST_CASE("a stored algorithm that lacks a parameter added since is still the same one") {
  const Experiment read =
      experiment("{algorithms: [de], problems: [{suite: classic, dimensions: 10}]}");
  const Scratch folder;
  Store store = Store::open_or_create(folder / "out");
  store.enrol(settings_of(read), host());
  Database database(folder / "out/results.sqlite", false);
  database.execute(
      "UPDATE algorithms SET configuration = json_remove(configuration, '$.strategy.repair')");
  CHECK_NOTHROW(store.enrol(settings_of(read), host()));
  database.execute(
      "UPDATE algorithms SET configuration = json_set(configuration, '$.strategy.repair', 'clip')");
  CHECK_THROWS_AS(store.enrol(settings_of(read), host()), BadInput);
}

// tests/stores/ holds a store of each released format, as SQL.
TEST_CASE("a store of format 1 opens whole") {
  const Scratch folder;
  restore("format-1.sql", folder / "old/results.sqlite");
  const Store store = Store::open(folder / "old");
  REQUIRE(store.runs().size() == 2);
  for (const RunSummary& run : store.runs()) {
    const RunDetails details = store.details(run.key);
    const auto objective = problem("classic", 1, 2, run.key.problem.instance);
    CHECK(run.evaluations == 30);
    CHECK(value_at(*objective, details.best_point) == doctest::Approx(run.error));
    CHECK(details.trace.back().error == doctest::Approx(run.error));
    CHECK(details.children.at(1).child == "multi-cross");
    CHECK(details.children.at(1).samples.back().total.evaluations == 12);
  }
}

TEST_CASE("it stays as it is until something is written, and then it migrates") {
  const Scratch folder;
  const std::string file = folder / "old/results.sqlite";
  restore("format-1.sql", file);
  const std::string before = read_file(file, mebibyte);
  Store store = Store::open_or_create(folder / "old");
  Store other = Store::open(folder / "old");
  const RunSummary first = store.runs().at(0);
  const RunDetails details = store.details(first.key);
  StoredSettings changed = store.settings();
  changed.seed = 7;
  CHECK_THROWS_AS(store.enrol(changed, host()), BadInput);
  CHECK(store.timings().empty());
  CHECK((read_file(file, mebibyte) == before));

  store.add(Timing{"a", "suite", 2, 100, 1, 2, 3});
  other.add(Timing{"b", "suite", 2, 100, 1, 2, 3});
  CHECK(Database(file, false).count("PRAGMA user_version") == 4);
  const Store migrated = Store::open(folder / "old");
  CHECK(migrated.timings().size() == 2);
  CHECK(migrated.details(first.key) == details);
}

TEST_CASE("a store of format 2 gains its definitions when it is resumed, and keeps its runs") {
  const Scratch folder;
  const std::string file = folder / "old/results.sqlite";
  restore("6040601/new-algorithms.sql", file);
  Store store = Store::open_or_create(folder / "old");
  const RunKey first = store.runs().at(0).key;
  const RunDetails details = store.details(first);
  CHECK(store.settings().algorithms.at(0).definition.empty());
  CHECK(Database(file, false).count("PRAGMA user_version") == 2);

  Experiment study =
      read_experiment(host(), read_yaml(source_dir() + "/tests/released/6040601/study.yaml"));
  enrol(store, host(), study);
  CHECK(Database(file, false).count("PRAGMA user_version") == 4);
  const Store migrated = Store::open(folder / "old");
  CHECK(migrated.runs().size() == 60);
  CHECK(migrated.details(first) == details);
  const StoredSettings settings = migrated.settings();
  for (const auto& stored : settings.algorithms) CHECK_FALSE(stored.definition.empty());
}

TEST_CASE("a stored objective that lacks a parameter added since is still the same one") {
  const Experiment read = experiment(
      "{algorithms: [de], problems: [{variables: [{name: x, lower: 0, upper: 1}], objective: "
      "bowl}]}");
  const Scratch folder;
  Store store = Store::open_or_create(folder / "out");
  store.enrol(settings_of(read), host());
  Database database(folder / "out/results.sqlite", false);
  database.execute("UPDATE problems SET definition = json_remove(definition, '$.objective.depth')");
  CHECK_NOTHROW(store.enrol(settings_of(read), host()));
  database.execute("UPDATE problems SET definition = json_set(definition, '$.objective.depth', 2)");
  CHECK_THROWS_AS(store.enrol(settings_of(read), host()), BadInput);
}

}  // namespace
}  // namespace deft::test
