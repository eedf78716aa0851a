// The design space and the race.
#include "study/tuning/tuning.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "study/experiment/database.hpp"
#include "study/tuning/drawing.hpp"
#include "study/tuning/racing.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

const std::string problems =
    "\ntraining: [{suite: classic, functions: [1, 4], dimensions: [5], instance: 1}]"
    "\nvalidation: [{suite: classic, functions: [1], dimensions: [5], instance: 2}]"
    "\nbudget: 1000\ntarget: none\n";

Tuning tuning_of(const std::string& algorithm, const std::string& rest = problems) {
  return {host(), parse_yaml("algorithm: " + algorithm + rest, "test.yaml")};
}

/// How often each value of the key `a` comes out, over evenly spaced settings of the one knob.
std::map<std::string, int> counts_of(const std::string& knob) {
  const Node node = parse_yaml("a: " + knob, "test.yaml");
  const DesignSpace space(node);
  std::map<std::string, int> counts;
  for (int i = 0; i < 600; ++i) ++counts[space.algorithm_at({(i + 0.5) / 600}).require("a").text];
  return counts;
}

TEST_CASE("a knob gives each of its values an equal share") {
  using Counts = std::map<std::string, int>;
  CHECK(counts_of("{range: [-1, 1], integer: true}") ==
        Counts{{"-1", 200}, {"0", 200}, {"1", 200}});
  CHECK(counts_of("{choice: [x, y]}") == Counts{{"x", 300}, {"y", 300}});
  CHECK(counts_of("{formula: 2*n - ln(D), n: {choice: [-3, 4]}}") ==
        Counts{{"2*(-3) - ln(D)", 300}, {"2*4 - ln(D)", 300}});
  const Knob decades{.range = {0.01, 100}, .logarithmic = true};
  CHECK(decades.value_at(0) == 0.01);
  CHECK(decades.value_at(0.75) == 10);
  CHECK(decades.value_at(1) == 100);
}

TEST_CASE("a knob inside an option counts only if that option is chosen") {
  const Node node = parse_yaml("a: {choice: [x, {choice: [y, {range: [2, 4]}]}]}", "test.yaml");
  const DesignSpace space(node);
  REQUIRE(space.knobs().size() == 3);
  Design design{0, 0.9, 0.5};
  CHECK_FALSE(space.has_effect(2, design));
  CHECK(space.algorithm_at(design).require("a").text == "x");
  space.reach(2, design);
  CHECK(space.algorithm_at(design).require("a").text == "3");
}

TEST_CASE("'any' takes what the part declares") {
  const Tuning tuning = tuning_of("{use: jade, strategy: {adaptation: {c: any}, repair: any}}");
  const auto& knobs = tuning.space().knobs();
  REQUIRE(knobs.size() == 2);
  CHECK(knobs[0].range.most == 1);
  std::set<std::string> repairs;
  for (std::size_t option = 0; option < knobs[1].options; ++option) {
    const Node design = tuning.algorithm_at({0.5, knobs[1].setting_for(option)});
    repairs.insert(design.require("strategy").require("repair").text);
  }
  CHECK(repairs == std::set<std::string>{"clip", "midpoint", "random", "reflect"});
}

TEST_CASE("a bad tuning file is refused with the cause") {
  const auto refuses = [](const std::string& algorithm, const std::string& message,
                          const std::string& rest = problems) {
    CAPTURE(algorithm);
    CHECK_THROWS_WITH_AS(tuning_of(algorithm, rest), doctest::Contains(message.c_str()), BadInput);
  };
  refuses("{population: 10}", "nothing to tune");
  refuses("{population: {range: [9, 5]}}", "must be the smaller");
  refuses("{population: {range: [9]}}", "two numbers");
  refuses("{population: {range: [0, 9], log: true}}", "positive");
  refuses("{population: {range: [5, 9], integer: true, start: 10}}", "start");
  refuses("{population: {range: [5, 9], integr: true}}", "did you mean 'integer'");
  refuses("{population: {range: [2, 9], integer: true}}", "population");
  refuses("{population: {formula: 5*D, n: {range: [2, 9]}}}", "does not use this name");
  refuses("{strategy: {mutation: {choice: [rand/1, rnad/2]}}}", "did you mean 'rand/2'");
  refuses("{use: shade, strategy: {adaptation: {memory: any}}}", "too wide");
  const std::string good = "{population: {choice: [10, 20]}}";
  refuses(good, "at least 20", problems + "effort: 19");
  refuses(good, "is a training problem too",
          "\ntraining: &all [{suite: classic, dimensions: [5]}]\nvalidation: *all");
}

const std::string scale_factor =
    "{population: 20, strategy: {adaptation: {F: {range: [0.01, 2], start: 2}}}}";

TEST_CASE("a race keeps to its effort, finds a good design, and ignores the thread count") {
  for (const std::size_t effort : {20U, 77U, 600U}) {
    const Tuning tuning = tuning_of(scale_factor, problems + "effort: " + std::to_string(effort));
    CaseRunner one(tuning, std::nullopt, 1);
    CaseRunner three(tuning, std::nullopt, 3);
    const Design best = race(tuning, one);
    CHECK(race(tuning, three) == best);
    CHECK(one.spent() <= effort);
    if (effort < 600) continue;
    const double F = tuning.space().knobs()[0].value_at(best[0]);
    CHECK((0.3 < F && F < 0.7));  // less converges too early, and more too slowly
  }
}

TEST_CASE("stored errors serve the same runs only") {
  const Scratch folder;
  const auto found_with = [&](const std::string& rest) {
    const Tuning tuning = tuning_of(scale_factor, problems + "effort: 100\n" + rest);
    CaseRunner runner(tuning, folder / "out", 1);
    race(tuning, runner);
    return static_cast<double>(runner.found()) / static_cast<double>(runner.spent());
  };
  CHECK(found_with("") == 0);
  CHECK(found_with("description: changed") == 1);
  CHECK(found_with("seed: 2") == 0);
}

TEST_CASE("a tuning store of format 1 opens whole") {
  const Scratch folder;
  fs::create_directory(folder / "old");
  Database(folder / "old/tuning.sqlite", true)
      .execute(read_file(source_dir() + "/tests/stores/tuning-1.sql", mebibyte));
  const ErrorStore store(folder / "old");
  CHECK(store.find("008c37a1c5470937378c0773abd16810cacc6fb697589372dfac75563d1b0d93") ==
        7.116541334470312);
}

}  // namespace
}  // namespace deft::test
