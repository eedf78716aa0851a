#include "study/experiment/store.hpp"

#include <doctest/doctest.h>

#include <limits>

#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

TEST_CASE("a run reads back as it was stored, once") {
  RunResult result;
  result.summary.key = {"x'); DROP TABLE runs; --", {"suite", 9007199254740991, 2, 3}, 4};
  result.summary.seed = std::numeric_limits<std::uint64_t>::max();
  result.summary.error = std::numeric_limits<double>::infinity();
  result.details = {{0.1, -5e-324}, {}, {{"child", {{10, {3, 2, 1}}}}}};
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
  Database(folder / "newer/results.sqlite", false).execute("PRAGMA user_version = 2");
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
  const auto refresh = [](const std::string& stored, const Scale& scale) {
    return algorithm(stored, scale).configuration;
  };
  const Scratch folder;
  Store store = Store::open_or_create(folder / "out");
  store.enrol(settings_of(read), refresh);
  Database database(folder / "out/results.sqlite", false);
  database.execute(
      "UPDATE algorithms SET configuration = json_remove(configuration, '$.strategy.repair')");
  CHECK_NOTHROW(store.enrol(settings_of(read), refresh));
  database.execute(
      "UPDATE algorithms SET configuration = json_set(configuration, '$.strategy.repair', 'clip')");
  CHECK_THROWS_AS(store.enrol(settings_of(read), refresh), BadInput);
}

// tests/stores/ holds a store of each released format, as SQL.
TEST_CASE("a store of format 1 opens whole") {
  const Scratch folder;
  fs::create_directory(folder / "old");
  Database(folder / "old/results.sqlite", true)
      .execute(read_file(source_dir() + "/tests/stores/format-1.sql", mebibyte));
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

}  // namespace
}  // namespace deft::test
