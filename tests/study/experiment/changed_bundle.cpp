// A stored study continues with its stored definitions when a bundled file changes.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "host/config/yaml.hpp"
#include "study/experiment/rereading.hpp"
#include "study/experiment/store.hpp"
#include "study/experiment/stored_definitions.hpp"
#include "support/installation.hpp"
#include "support/stores.hpp"

namespace deft::test {
namespace {

constexpr const char* first_de = "{population: 5*D, strategy: {adaptation: {type: fixed, F: 0.5}}}";
constexpr const char* later_de = "{population: 6*D, strategy: {type: sequence, of: [jade]}}";
constexpr const char* notice = "a bundled file has changed";

/// Experiments on an installation whose `de` is `first_de` until a test changes it.
class Studies {
 public:
  Studies() { copy.edit("de", first_de); }

  std::string file(const std::string& algorithms, const std::string& dimensions = "2",
                   int runs = 1) const {
    return folder.write(
        "study.yaml",
        fmt::format("algorithms: [{}]\nproblems: {{suite: classic, functions: 9, dimensions: [{}], "
                    "instance: 1}}\nruns: {}\nbudget: 200\ntarget: none",
                    algorithms, dimensions, runs));
  }

  Exit run(const std::string& study, const std::string& out,
           std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"run", study, "--out", folder / out});
    return copy.call(options);
  }

  std::vector<std::string> rows(const std::string& out) const {
    return exported_rows(folder / out);
  }

  /// Makes the store what format 2 would hold.
  void forget_definitions(const std::string& out) const {
    Database(folder / (out + "/results.sqlite"), false)
        .execute("DROP TABLE definitions; DROP TABLE recordings; PRAGMA user_version = 2");
  }

  Installation copy;
  Scratch folder;
};

void check_continues(const Exit& exit, const std::string& remedy) {
  CHECK_MESSAGE(exit.status == 0, exit.err);
  CHECK_MESSAGE(contains(exit.err, "give 'deft run' " + remedy + '\n'), exit.err);
  CHECK(exit.err.find(notice) == exit.err.rfind(notice));
}

void check_quiet(const Exit& exit) {
  CHECK_MESSAGE(exit.status == 0, exit.err);
  CHECK_FALSE(contains(exit.err, notice));
}

void check_refused(const Exit& exit) {
  CHECK(exit.status == 2);
  CHECK_MESSAGE(contains(exit.err, "made with other settings"), exit.err);
  CHECK_FALSE(contains(exit.err, notice));
}

TEST_CASE("however it uses the changed file, a study grows as if nothing had changed") {
  const Studies studies;
  studies.folder.write("mine.yaml", "{use: de, selection: {ties: target}}");
  const std::string algorithms =
      "de, shade, {use: de, name: x, sizing: linear}, mine.yaml, "
      "{name: nested, strategy: {type: stages, of: [shade, mine.yaml]}}, "
      "{name: turns, population: 10, strategy: {type: switching, of: [de, shade]}}, "
      "{use: de, name: s, sweep: {initialisation: [uniform]}}";
  for (const std::string format : {"2", "3"}) {
    CAPTURE(format);
    // Without stored definitions, only a change since the release can be told from the user's.
    const Node released = released_library(library()).file_of(scalar_node("", "de"));
    studies.copy.edit("de", format == "2" ? to_yaml(released) : first_de);
    check_quiet(studies.run(studies.file(algorithms), format));
    if (format == "2") studies.forget_definitions(format);
    const std::string longer = studies.file(algorithms, "2, 3", 2);
    check_quiet(studies.run(longer, "unbroken" + format));
    studies.copy.edit("de", later_de);
    for (int time = 0; time < 2; ++time) {
      check_continues(studies.run(longer, format),
                      "--redo 'de' --redo 'x' --redo 'mine' --redo 'nested' --redo 'turns' "
                      "--redo 's initialisation=uniform'");
      CHECK(studies.rows(format) == studies.rows("unbroken" + format));
    }
  }
}

TEST_CASE("a new dimension alone gets the stored formulas too, and --redo gets today's") {
  const Studies studies;
  check_quiet(studies.run(studies.file("de"), "old"));
  check_quiet(studies.run(studies.file("de", "2, 3"), "unbroken"));
  studies.copy.edit("de", "{population: 10, strategy: {adaptation: {type: fixed, F: 0.5}}}");
  check_continues(studies.run(studies.file("de", "3"), "old"), "--redo 'de'");
  CHECK(studies.rows("old") == studies.rows("unbroken"));

  const std::string both = studies.file("de", "2, 3");
  check_quiet(studies.run(both, "old", {"--redo", "DE"}));
  check_quiet(studies.run(both, "old"));
  check_quiet(studies.run(both, "new"));
  CHECK(studies.rows("old") == studies.rows("new"));
  CHECK(studies.rows("old") != studies.rows("unbroken"));
}

TEST_CASE("the user's own change is refused, with or without a bundled one or stored definitions") {
  const Studies studies;
  const std::string original = to_yaml(released_library(library()).file_of(scalar_node("", "de")));
  const std::string stored = "{use: de, name: x, population: 12}, mine.yaml";
  for (const std::string format : {"2", "3"}) {
    studies.copy.edit("de", original);
    studies.folder.write("mine.yaml", "{use: de, population: 12}");
    check_quiet(studies.run(studies.file(stored), format));
    if (format == "2") studies.forget_definitions(format);
    for (const std::string& bundled : {original, std::string(later_de)}) {
      studies.copy.edit("de", bundled);
      for (const char* changed : {"{use: de, name: x, population: 13}", "{use: de, name: x}",
                                  "{use: shade, name: x, population: 12}"})
        check_refused(studies.run(studies.file(changed), format));
      studies.folder.write("mine.yaml", "{use: de, population: 13}");
      check_refused(studies.run(studies.file(stored), format));
    }
    studies.folder.write("moved/mine.yaml", "description: Small.\nuse: de # yes\npopulation: 12");
    check_continues(studies.run(studies.file("moved/mine.yaml"), format), "--redo 'mine'");
  }
}

TEST_CASE("the user may rewrite a setting to the same effect, and give each dimension its own") {
  const Studies studies;
  check_quiet(studies.run(studies.file("de"), "out"));
  check_quiet(studies.run(studies.file("{use: de, population: 10}"), "out"));
  check_quiet(studies.run(studies.file("{use: de, population: 20}", "3"), "out"));
  studies.copy.edit("de", later_de);
  check_continues(studies.run(studies.file("{use: de, population: 10}"), "out"), "--redo 'de'");
}

TEST_CASE("on a problem of the user's own, a formula counts and not only its value") {
  const Studies studies;
  const auto run_with = [&](const std::string& population) {
    return studies.run(
        studies.folder.write("own.yaml",
                             "{algorithms: {use: de, population: " + population +
                                 "}, runs: 1, budget: 30, problems: {objective: "
                                 "{formula: k}, variables: [{name: k, values: [1, 2]}]}}"),
        "out");
  };
  check_quiet(run_with("10"));
  check_refused(run_with("10 + discrete"));
}

TEST_CASE("two definitions do not merge, even from different dimensions") {
  const Studies studies;
  const auto merge = [&](const std::string& first, const std::string& second) {
    return studies.copy.call({"merge", studies.folder / first, studies.folder / second, "--out",
                              studies.folder / (first + second)});
  };
  check_quiet(studies.run(studies.file("de"), "old"));
  check_quiet(studies.run(studies.file("de", "3"), "old3"));
  studies.copy.edit("de", later_de);
  check_quiet(studies.run(studies.file("de"), "new"));
  check_refused(merge("old", "new"));
  check_refused(merge("old3", "new"));
  check_quiet(merge("old", "old3"));
  check_continues(studies.run(studies.file("de", "2, 3, 4"), "oldold3"), "--redo 'de'");
}

TEST_CASE("deft reproduce continues when the bundled experiment changes its algorithm") {
  const Studies studies;
  const fs::path paper = studies.copy.bundled() / "paper.yaml";
  write_file(fs::path(paper).replace_extension(".csv"),
             "dimension,function,mean,std,runs\n2,9,1,1,30\n");
  const auto reproduce = [&](const std::string& entry, const char* runs, const std::string& out) {
    write_file(paper, read_file(studies.file(entry), mebibyte));
    return studies.copy.call({"reproduce", paper, "--runs", runs, "--out", studies.folder / out});
  };
  check_quiet(reproduce("{use: de, population: 10}", "2", "old"));
  check_quiet(reproduce("{use: de, population: 10}", "4", "unbroken"));
  check_continues(reproduce("{use: de, population: 20}", "4", "old"), "--redo 'de'");
  CHECK(studies.rows("old") == studies.rows("unbroken"));
}

TEST_CASE("a bundled experiment's new entry and target leave its stored studies as they were") {
  const Studies studies;
  const fs::path bundled = studies.copy.bundled() / "paper.yaml";
  const auto run = [&](const std::string& entry, const char* target, int runs,
                       const std::string& out) {
    std::string yaml = read_file(studies.file(entry, "2", runs), mebibyte);
    write_file(bundled, yaml.replace(yaml.rfind("none"), 4, target));
    return studies.run(bundled, out);
  };
  check_quiet(run("jade", "1e4", 3, "unbroken"));
  for (const std::string format : {"2", "4"}) {
    check_quiet(run("jade", "1e4", 1, format));
    if (format == "2") studies.forget_definitions(format);
    const Exit exit = run("{use: jade, population: 7}", "none", 3, format);
    check_continues(exit, "--redo 'jade'");
    CHECK(contains(exit.err, "but the stored runs had 10000"));
    CHECK(studies.rows(format) == studies.rows("unbroken"));
  }
  check_quiet(studies.run(studies.file("{use: jade, population: 9}"), "users"));
  check_refused(run("{use: jade, population: 9}", "1e4", 1, "users"));
}

TEST_CASE("the copy of the released files gives each configuration that the releases stored") {
  Library released = released_library(library());
  std::size_t compared = 0;
  for (const char* fixture : {"every-algorithm-1.sql", "6040601/new-algorithms.sql"}) {
    const Scratch folder;
    restore(fixture, folder / "old/results.sqlite");
    const StoredSettings settings = Store::open(folder / "old").settings();
    for (const auto& stored : settings.algorithms) {
      const Scale scale{stored.dimension, settings.budgets.at(stored.dimension)};
      const Algorithm then =
          read_algorithm(registry(), released, scalar_node("", stored.name), scale);
      CHECK(then.configuration == reread(host(), stored.configuration, scale));
      CHECK(read_stored_algorithm(host(), "", full_definition(then), scale).configuration ==
            then.configuration);
      ++compared;
    }
  }
  CHECK(compared == 74);
}

TEST_CASE("a store of format 3 continues with its definitions, in a new dimension too") {
  const Studies studies;
  studies.folder.write("mine.yaml", "{use: de, selection: {ties: target}}");
  const std::string study = studies.file("de, {use: mine.yaml, sweep: {sizing: [linear]}}", "2, 3");
  check_quiet(studies.run(study, "unbroken"));
  restore("format-3.sql", studies.folder / "old/results.sqlite");
  studies.copy.edit("de", later_de);
  const Exit exit = studies.run(study, "old");
  check_continues(exit, "--redo 'de' --redo 'mine sizing=linear'");
  CHECK(contains(exit.err, "2 were stored already"));
  const std::vector<RunSummary> unbroken = Store::open(studies.folder / "unbroken").runs();
  const std::vector<RunSummary> continued = Store::open(studies.folder / "old").runs();
  REQUIRE(continued.size() == 4);
  for (std::size_t i = 0; i < continued.size(); ++i)
    CHECK(continued[i].error == doctest::Approx(unbroken.at(i).error));
}

}  // namespace
}  // namespace deft::test
