// Stored runs are never passed off as those of other code.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>
#include <fstream>

#include "study/report/rerun.hpp"
#include "support/process.hpp"
#include "support/stores.hpp"

namespace deft::test {
namespace {

/// An experiment in a folder that has copies of the tests' plugins.
class Workshop {
 public:
  Workshop(const std::string& algorithms, const std::string& problems) {
    fs::copy(build_dir() + "/tests/libraries/good", folder / "");
    file = folder.write("a.yaml", fmt::format("plugins: [away.so, probes.so]\nalgorithms: {}\n"
                                              "problems: [{}]\nruns: 2\nbudget: 12\ntarget: none",
                                              algorithms, problems));
  }

  static Exit call(const std::vector<std::string>& arguments) {
    return deft(arguments, {.environment = {{"DEFT_PLUGIN_PATH", ""}}});
  }

  Exit run(std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"run", file, "--out", out});
    return call(options);
  }

  void rebuild(const std::string& name) const {
    std::ofstream(folder / name, std::ios::app) << '\n';
  }

  Scratch folder;
  std::string file;
  std::string out = folder / "out";
};

const std::string with_own_mutation =
    "[de, {name: mine, population: 6, strategy: {mutation: away-from-worst}}]";
const std::string small_sphere = "{suite: classic, functions: 1, dimensions: 2}";

void check_says(const Exit& exit, int status, const std::string& message) {
  CHECK(exit.status == status);
  CHECK_MESSAGE(contains(exit.err, message), exit.err);
}

TEST_CASE("a rebuilt plugin is refused by its algorithm's name, until that is redone or accepted") {
  const Workshop shop(with_own_mutation, small_sphere);
  REQUIRE(shop.run().status == 0);
  shop.rebuild("probes.so");  // which no algorithm uses
  check_says(shop.run(), 0, "4 were stored already");
  shop.rebuild("away.so");
  check_says(shop.run(), 2, "the algorithm 'mine' uses " + shop.folder / "away.so");
  check_says(shop.run({"--accept", "de"}), 2, "--redo 'mine'");
  check_says(shop.run({"--redo", "mien"}), 2, "did you mean 'mine'?");
  check_says(shop.run({"--accept", "mine"}), 0, "4 were stored already");
  check_says(shop.run(), 0, "4 were stored already");
  shop.rebuild("away.so");
  check_says(shop.run({"--redo", "away-from-worst"}), 0, "2 were stored already");
  CHECK(exported_rows(shop.out).size() == 4);
}

TEST_CASE("so is a suite, an objective or a program") {
  const std::string variable = "variables: [{name: x, lower: 0, upper: 1}]";
  for (const auto& [problem, name, file] :
       {std::array<std::string, 3>{"{suite: slow, dimensions: 2}", "slow", "probes.so"},
        {"{name: p, objective: bowl, " + variable + "}", "p", "probes.so"},
        {"{name: p, objective: {command: [/bin/sh, model]}, " + variable + "}", "p", "model"}}) {
    const std::string& entry = problem;  // Clang 14 cannot capture a binding
    CAPTURE(entry);
    const Workshop shop("[de]", problem);
    shop.folder.write("model", "echo 1\n");
    REQUIRE(shop.run().status == 0);
    shop.rebuild(file);
    check_says(shop.run(), 2, fmt::format("the problem '{}' uses {}", name, shop.folder / file));
    const Exit redone = shop.run({"--redo", name});
    CHECK(redone.status == 0);
    CHECK_FALSE(contains(redone.err, "stored already"));
  }
}

TEST_CASE("a store without a record of the build resumes, and two builds do not merge") {
  const Workshop shop(with_own_mutation, small_sphere);
  REQUIRE(shop.run().status == 0);
  shop.rebuild("away.so");
  REQUIRE(Workshop::call({"run", shop.file, "--out", shop.folder / "other"}).status == 0);
  check_says(
      Workshop::call({"merge", shop.out, shop.folder / "other", "--out", shop.folder / "both"}), 2,
      "made with other code");
  Database(shop.out + "/results.sqlite", false).execute("DELETE FROM builds");
  check_says(shop.run(), 0, "has no record of");
}

TEST_CASE("the report's file for running it again loads the plugins") {
  const Workshop shop(with_own_mutation, small_sphere);
  REQUIRE(shop.run().status == 0);
  const auto files = experiment_files(Store::open(shop.out).settings());
  REQUIRE(files.size() == 1);
  const Scratch elsewhere;
  check_says(
      Workshop::call({"run", elsewhere.write("again.yaml", files[0]), "--out", elsewhere / "out"}),
      0, "4 runs");
  CHECK(exported_rows(elsewhere / "out") == exported_rows(shop.out));
}

TEST_CASE("a tuning does the runs of a rebuilt plugin again") {
  const Workshop shop("", "");
  const std::string file = shop.folder.write("tune.yaml", R"(
plugins: away.so
algorithm: {population: {range: [5, 50], integer: true}, strategy: {mutation: away-from-worst}}
training: {suite: classic, functions: 1, dimensions: 2}
validation: {suite: classic, functions: 2, dimensions: 2}
budget: 100
effort: 40)");
  const auto reuses = [&] {
    const Exit exit = Workshop::call({"tune", file, "--out", shop.out});
    CHECK_MESSAGE(exit.status == 0, exit.err);
    return contains(exit.err, "stored already");
  };
  CHECK_FALSE(reuses());
  CHECK(reuses());
  shop.rebuild("away.so");
  CHECK_FALSE(reuses());
}

}  // namespace
}  // namespace deft::test
