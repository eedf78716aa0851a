// What a bad file is told.
#include <doctest/doctest.h>

#include "host/support/error.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

using doctest::Contains;

void refuses(const std::string& yaml, const char* message) {
  CAPTURE(yaml);
  CHECK_THROWS_WITH_AS(algorithm(yaml), Contains(message), BadInput);
}

void refuses_experiment(
    const std::string& rest, const char* message,
    const std::string& start = "algorithms: [de]\nproblems: [{suite: classic, dimensions: 2}]\n") {
  CAPTURE(rest);
  CHECK_THROWS_WITH_AS(experiment(start + rest), Contains(message), BadInput);
}

TEST_CASE("a wrong name gets file, line, key and the nearest valid name") {
  refuses(
      "use: de\nstrategy:\n  mutation: rnad/1",
      "test.yaml:3: mutation: unknown mutation 'rnad/1'; did you mean 'rand/1'? Expected one of:");
  refuses("use: de\npopulaton: 5",
          "test.yaml:2: populaton: unknown key 'populaton'; did you mean 'population'?");
  refuses("use: shdae", "test.yaml:1: use: unknown algorithm 'shdae'; did you mean 'shade'?");
  refuses("strategy: {type: composite, of: [jade, mjdae]}", "did you mean 'mjade'?");
  refuses("strategy: {type: swiching}", "did you mean 'switching'?");
  refuses("strategy: {type: shade}", "write 'use: shade'");
  refuses("strategy: {adaptation: {FF: 1}}", "did you mean 'F'?");
  refuses("selection: {ties: trail}", "did you mean 'trial'?");
  refuses("{use: hmjcde, strategy: {of: {mjad: de}}}",
          "unknown child 'mjad'; did you mean 'mjade'?");
  refuses("use: absent.yaml", "there is no file absent.yaml");
  refuses("use: [de]", "expected an algorithm's name or a path, found a list");
}

TEST_CASE("a bad value never becomes the default") {
  const auto with_CR = [](const std::string& value) {
    return "strategy:\n  adaptation:\n    CR: " + value;
  };
  for (const char* value : {"1.5", "-0.1", "abc", "", "~", "[0.5]", "{a: 1}", ".nan", "nan", "inf",
                            "0.5x", "0.5 0.6", "true", "0/0", "1e999", "90%", "''", "D"}) {
    refuses(with_CR(value), "test.yaml:3: CR: expected a number from 0 to 1");
  }
  for (const char* value : {"2.5", "0", "-5", "D/3", "1e30", "N", "0x10", "1_000", "10 D"}) {
    refuses(std::string("population: ") + value,
            "test.yaml:1: population: expected a whole number");
  }
  refuses(with_CR("0,5"), "has a comma; write a decimal point");
  refuses("strategy: {adaptation: {CR: 0,5}}", "CR: 0,5 has a decimal comma");
  refuses("strategy: {repair_mutant: maybe}", "expected true or false, found 'maybe'");
  refuses("strategy:\n  mutation:\n", "test.yaml:2: mutation: expected the name of a mutation");
  refuses("strategy: {type: composite, of: []}",
          "expected at least one entry, found an empty list");
  refuses("strategy: {type: composite}", "'composite' needs the key 'of'");
  refuses("strategy: {type: composite, of: [{repair: clip}]}", "expected the key 'type'");
}

TEST_CASE("a combination that cannot work is refused with the reason") {
  refuses("{population: 5, strategy: {type: switching, of: [jade, mcode]}}",
          "5 individuals are too few in dimension 10: the mutation 'rand/2' needs at least 6");
  refuses("strategy: mcode\nsizing: {type: linear, final: 4}",
          "test.yaml:2: final: the strategy needs at least 6");
  refuses("sizing: {type: linear, final: 101}", "cannot end larger than the 100");
  refuses("strategy: {adaptation: {type: pool, F: [1]}}", "equally many");
  refuses("strategy: {type: multi-cross, c: 2.8}",
          "c: the particles are stable only if 0 < c < 2(w_end + 1)");
  refuses("strategy: {type: multi-cross, c: 0}", "equation 34");
  refuses("strategy: {type: multi-cross, w_start: 1}",
          "w_start: the particles are stable only if -1 < w < 1");
  CHECK_NOTHROW(algorithm("strategy: {type: multi-cross, c: 2.79}"));
}

TEST_CASE("bad YAML is explained") {
  refuses("population: 10\nPopulation: 20",
          "test.yaml:2: Population: this key is given twice; the first is on line 1");
  refuses("strategy:\n\tmutation: best/1", "test.yaml:2: this line is indented with a tab");
  refuses("strategy: {mutation: [", "this is not valid YAML");
  refuses("strategy:\n  repair:\u00a0clip\n  mutation: best/1",
          "test.yaml:2: this line has a no-break space");
  refuses(",", "this is not valid YAML");
  refuses("population: 10\n---\npopulation: 20", "test.yaml:3: a second document");
}

TEST_CASE("cycles and explosions are refused") {
  const Scratch folder;
  folder.write("b.yaml", "use: a.yaml");
  refuses(folder.write("a.yaml", "use: b.yaml"), "uses itself");
  refuses(folder.write("c.yaml", "strategy: {type: composite, of: [c.yaml]}"), "contain itself");
  refuses("strategy: &a {type: composite, of: [*a]}", "an alias refers to itself");
  refuses(std::string(5000, '['), "test.yaml:1: ");
  std::string laughs = "a0: &a0 [x, x]\n";
  for (int i = 1; i < 40; ++i) {
    const std::string last = "*a" + std::to_string(i - 1);
    laughs.append("a" + std::to_string(i))
        .append(": &a" + std::to_string(i))
        .append(" [" + last)
        .append(", " + last + "]\n");
  }
  refuses(laughs, "with its aliases expanded");
}

TEST_CASE("an experiment's own keys are checked") {
  refuses_experiment("run: 5", "test.yaml:3: run: unknown key 'run'; did you mean 'runs'?");
  refuses_experiment("runs: 0", "test.yaml:3: runs: expected a whole number from 1");
  refuses_experiment("runs:", "found nothing");
  refuses_experiment("budget: 10000*E", "(or a formula of D), found '10000*E'");
  refuses_experiment("budget: 10,000", "no separator of thousands");
  refuses_experiment("target: nothing", "expected a number of at least 0, or none");
  refuses_experiment("seed: -1", "seed: expected a whole number");
  refuses_experiment("seed: 9007199254740993", "seed: expected a whole number");
  refuses_experiment("", "test.yaml:1: expected a mapping", "");

  const std::string de = "algorithms: [de]\n";
  refuses_experiment("", "expected the key 'problems'", de);
  refuses_experiment("problems: [{suite: cec2015, dimensions: 2}]", "unknown suite 'cec2015'", de);
  refuses_experiment("problems: [{suite: classic}]", "expected the key 'dimensions'", de);
  refuses_experiment("problems: [{suite: cec2014, dimensions: 45}]",
                     "no official data for cec2014 F1 in dimension 45", de);
  for (const std::string functions : {"0", "33", "5-3", "1-2-3", "1.5", "x", "-1", "3-"}) {
    refuses_experiment(
        "problems: [{suite: classic, dimensions: 2, functions: [" + functions + "]}]",
        "test.yaml:2: functions: expected a whole number or a range such as 3-7, from 1 to 32", de);
  }

  const std::string problems = "problems: [{suite: classic, dimensions: 2}]\n";
  refuses_experiment("algorithms: [de, {use: DE, population: 9}]", "two algorithms are called 'de'",
                     problems);
  refuses_experiment("algorithms: [{population: 9}]", "expected the key 'name'", problems);
  refuses_experiment(R"(algorithms: [{use: de, name: "a\nb"}])", "a name on one line", problems);
  refuses_experiment("algorithms: [{use: de, name: caf\xe9}]", "not UTF-8", problems);
  refuses_experiment("algorithms: [{use: de, sweep: {strategy.adaptation.CR: [0.5, 2]}}]",
                     "CR: expected a number", problems);
  refuses_experiment("algorithms: [{use: de, sweep: {F: [0.5]}}]", "unknown key 'F'", problems);
}

}  // namespace
}  // namespace deft::test
