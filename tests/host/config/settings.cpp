// What a valid file means.
#include <doctest/doctest.h>

#include "host/config/yaml.hpp"
#include "host/support/files.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

bool same(const std::string& a, const std::string& b) {
  return algorithm(a).configuration == algorithm(b).configuration;
}

const Settings& nested(const Settings& part, const char* key, std::size_t index = 0) {
  return *part.nested(key).at(index);
}

TEST_CASE("de is rand/1/bin with 100 individuals, F = 0.5 and CR = 0.9") {
  CHECK(same("de",
             "{population: 100, strategy: {type: de, mutation: rand/1, crossover: binomial, "
             "adaptation: {type: fixed, F: 0.5, CR: 0.9}}}"));
}

TEST_CASE("min and max take any number of values") {
  CHECK(algorithm("population: min(90, 8*D, 70) + max(1, 3, 2) + min(5)").population == 78);
}

TEST_CASE("mappings merge, unless they name another type; a bare name takes the defaults") {
  const auto with = [](const std::string& mutation) {
    return "{use: l-shade, strategy: {mutation: " + mutation + "}}";
  };
  const Algorithm merged = algorithm(with("{p: 0.3}"));
  CHECK(nested(*merged.strategy, "mutation").real("p") == 0.3);
  CHECK(nested(*merged.strategy, "mutation").real("archive") == 2.6);
  CHECK(same(with("{p: 0.3}"), with("{type: current-to-pbest/1, p: 0.3}")));
  CHECK(nested(*algorithm(with("{type: rand/1}")).strategy, "mutation").real("archive") == 0);
  CHECK(nested(*algorithm(with("current-to-pbest/1")).strategy, "mutation").real("archive") == 1);
}

TEST_CASE("children are changed by name, by position or all at once") {
  const auto limit = [](const std::string& key) {
    const Algorithm changed =
        algorithm("{use: hmjcde, strategy: {of: {" + key + ": {mutation: {limit: 7}}}}}");
    return nested(nested(*changed.strategy, "of", 1), "mutation").count("limit");
  };
  CHECK(limit("MJADE") == 7);
  CHECK(limit("2") == 7);
  CHECK(same("{use: rhrmde, strategy: {of: {'*': {repair: clip}}}}",
             "{use: rhrmde, strategy: {of: {1: {repair: clip}, elite: {repair: clip}}}}"));
  using Names = std::vector<std::string>;
  CHECK(algorithm("mlcc-sibi").children == Names{"shade", "ide", "bide"});
  CHECK(algorithm("strategy: {type: composite, of: [jade, jade]}").children ==
        Names{"jade", "jade-2"});
}

TEST_CASE("numbers are read as people write them") {
  for (const char* forty : {"40", "040", "4e1", "+40", "40.0", "4*D", "4 * d", "B/250",
                            "round(12.6*sqrt(D))", "'40'"}) {
    CHECK(algorithm(std::string("population: ") + forty).population == 40);
  }
  CHECK(
      nested(*algorithm("{use: shade, population: 7*D}").strategy, "adaptation").count("memory") ==
      70);
}

TEST_CASE("names and keys ignore letter case, and anchors and merge keys work") {
  CHECK(same("{USE: L-Shade, Strategy: {Adaptation: {cr_MEAN: LEHMER}}}", "l-shade"));
  CHECK(same(
      "strategy: {type: composite, of: [&a {type: de, repair: clip}, {repair: random, <<: *a}]}",
      "strategy: {type: composite, of: [{type: de, repair: clip}, {type: de, repair: random}]}"));
}

TEST_CASE("a resolved configuration is an algorithm file that resolves to itself") {
  for (const std::string& name : library().names())
    CHECK(same(algorithm(name).configuration, name));
}

TEST_CASE("a path is relative to the file that names it") {
  const Scratch folder;
  folder.write("deep/base.yaml", "{use: jade, population: 33}");
  const std::string mine = folder.write("deep/mine.yaml", "use: base.yaml");
  const Experiment read =
      experiment("{algorithms: [" + mine + "], problems: [{suite: classic, dimensions: 2}]}");
  CHECK(read.algorithm_names() == std::vector<std::string>{"mine"});
  CHECK(read.setups.at(2).algorithms[0].population == 33);
}

TEST_CASE("a file means the same in every common encoding") {
  const Scratch folder;
  const auto name_in = [&](const std::string& bytes) {
    return read_yaml(folder.write("a.yaml", bytes)).require("name").text;
  };
  using namespace std::string_literals;
  CHECK(name_in("\xef\xbb\xbfname: \xc3\xa9\r\n") == "\xc3\xa9");
  CHECK(name_in("\xff\xfen\0a\0m\0e\0:\0 \0\xe9\0"s) == "\xc3\xa9");
  CHECK(name_in("\xfe\xff\0n\0a\0m\0e\0:\0 \0\xe9"s) == "\xc3\xa9");
  CHECK(name_in("# caf\xe9\rname: x\r") == "x");
}

TEST_CASE("an experiment lists its problems, and works out the budget for each dimension") {
  const Experiment read = experiment(R"(
algorithms: [de]
problems:
  - {suite: CEC2017, dimensions: [10], instance: 1}
  - {suite: cec2014, functions: [1, 3-5, 4], dimensions: [10, 45], instance: 7}
budget: 100*D
target: none
)");
  CHECK(read.problems.size() == 29 + 2 * 4);
  CHECK_FALSE(read.problems.contains({"cec2017", 1, 10, 2}));
  CHECK(read.problems.contains({"cec2014", 7, 45, 5}));
  CHECK(read.setups.at(45).budget == 4500);
  CHECK_FALSE(read.target);
}

Experiment swept(const std::string& sweep) {
  return experiment("{problems: [{suite: classic, dimensions: 2}], algorithms: [{use: de, sweep: " +
                    sweep + "}]}");
}

TEST_CASE("a sweep makes a named variant of every combination") {
  const Experiment read = swept("{population: [20, 5*D], strategy.adaptation.F: [0.4, 0.9]}");
  using Names = std::vector<std::string>;
  CHECK(read.algorithm_names() == Names{"de population=20 F=0.4", "de population=20 F=0.9",
                                        "de population=5*D F=0.4", "de population=5*D F=0.9"});
  CHECK(read.setups.at(2).algorithms[3].configuration ==
        algorithm("{use: de, population: 10, strategy: {adaptation: {F: 0.9}}}").configuration);
  CHECK(swept("{strategy: {mutation: [best/1, {type: rand/2, K: 1}]}}").algorithm_names() ==
        Names{"de mutation=best/1", "de mutation=(type=rand/2 K=1)"});
  CHECK(swept("{strategy.adaptation.F + strategy.adaptation.CR: [[1, 0.1], [0.8, 0.2]]}")
            .algorithm_names() == Names{"de F=1 CR=0.1", "de F=0.8 CR=0.2"});
}

TEST_CASE("every bundled experiment is valid") {
  const auto files = library().experiments();
  CHECK(files.size() > 10);
  for (const auto& entry : files) CHECK_NOTHROW(read_experiment(host(), read_yaml(entry.second)));
}

TEST_CASE("bundled files are found in any group, whose file wins over a copy in the top folder") {
  const Scratch folder;
  for (const char* file : {"algorithms/own.yaml", "algorithms/new.yaml", "experiments/demo.yaml",
                           "papers/a/algorithms/new.yaml", "papers/a/experiments/table.yaml"}) {
    write_file(folder / file, std::string("description: ") + file);
  }
  Library grouped(folder / "");
  CHECK(grouped.names() == std::vector<std::string>{"new", "own"});
  CHECK(grouped.file_of(scalar_node("", "new")).require("description").text ==
        "papers/a/algorithms/new.yaml");
  CHECK(grouped.experiments().size() == 2);
  CHECK(grouped.experiments().at("table") == folder / "papers/a/experiments/table.yaml");
}

}  // namespace
}  // namespace deft::test
