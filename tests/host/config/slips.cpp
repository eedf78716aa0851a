// The slips that people make in YAML, and what they are told.
#include <doctest/doctest.h>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

std::string complaint_about(const std::string& yaml) {
  try {
    algorithm(yaml);
  } catch (const BadInput& error) {
    return error.what();
  }
  return "";
}

std::string warnings_about(const std::string& yaml) {
  const Scratch folder;
  const Exit exit = deft({"check", folder.write("a.yaml", yaml)});
  CHECK_MESSAGE(exit.status == 0, exit.err);
  return exit.err;
}

TEST_CASE("an open quote is refused at its line, and never swallows the rest") {
  for (const char* ending : {"", "\n", "\n\n  \n", " # it's so\n"}) {
    CHECK(contains(
        complaint_about(std::string("use: 'de'\ndescription: \"The beam\npopulation: 5") + ending),
        "test.yaml:2: a quote opens here and is never closed"));
  }
  CHECK(contains(complaint_about("description: '90s model\npopulation: 5\n"),
                 "test.yaml:1: a quote"));
  CHECK(contains(warnings_about("use: de\ndescription: '90s\npopulation: 50 # the users'\n"),
                 "looks like keys"));
  CHECK(warnings_about("use: de\ndescription: 'two\n  lines'\n").empty());
}

TEST_CASE("white space in quotes is kept, and a tag is not dropped in silence") {
  const Node words = parse_yaml("[cut, ' ', \" a\", b ]");
  CHECK(words.items[1].verbatim() == " ");
  CHECK(words.items[2].verbatim() == " a");
  CHECK(words.items[3].verbatim() == "b");
  CHECK(parse_yaml(to_yaml(words)).items[1].verbatim() == " ");
  CHECK(algorithm("use: 'de '").population == algorithm("de").population);
  CHECK(contains(complaint_about("population: !x + 10"), "for a tag"));
  CHECK(contains(complaint_about("population: &a !x + 10"), "for a tag"));
  CHECK(algorithm("population: !!int 10").population == 10);
}

TEST_CASE("a formula that YAML misreads is told to take quotes") {
  for (const char* yaml : {"population: D > 5 ? 20 : 10", "{population: max(10, D)}",
                           "{population: clip(D, 10, 20)}", "{population: w[1]}"}) {
    CHECK_MESSAGE(contains(complaint_about(yaml), "in quotes"), yaml);
  }
}

TEST_CASE("a hint knows the field's words, and makes no wild guess") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"strategy: {crossover: bin}", "'binomial'"},
      {"strategy: {crossover: exp}", "'exponential'"},
      {"strategy: {mutation: DE/rand/1/bin}", "'rand/1'"},
      {"strategy: {mutation: rand1}", "'rand/1'"},
      {"strategy: {mutation: current_to_pbest}", "'current-to-pbest/1'"},
      {"use: DE/rand/1/bin", "'de'"},
      {"use: LSHADE", "'l-shade'"},
      {"NP: 50", "'population'"},
      {"pop_size: 50", "'population'"},
      {"initialization: uniform", "'initialisation'"}};
  for (const auto& each : cases) {
    CHECK_MESSAGE(contains(complaint_about(each.first), "did you mean " + each.second), each.first);
  }
  for (const char* yaml : {"colour: red", "strategy: {crossover: sbx}", "use: xyz"}) {
    CHECK(contains(complaint_about(yaml), "'. Expected one of"));
  }
  CHECK_THROWS_WITH(experiment("maxfes: 5"), doctest::Contains("did you mean 'budget'?"));
}

TEST_CASE("a key in the wrong place is shown the right one") {
  CHECK(contains(complaint_about("{use: de, F: 0.7}"), "as strategy.adaptation.F"));
  CHECK(contains(complaint_about("{use: de, mutation: best/1}"), "as strategy.mutation"));
  CHECK(contains(complaint_about("{use: jade, strategy: {p: 0.1}}"), "as mutation.p"));
  CHECK(contains(complaint_about("{use: mlcc-si, memory: 3}"),
                 "as strategy.of.shade.adaptation.memory"));
}

TEST_CASE("numbers that have no effect get a warning") {
  CHECK(contains(warnings_about("strategy: {type: sequence, of: [de, jade], shares: [1, 2, 3]}"),
                 "a.yaml:1: shares: there are 3 numbers for 2 children"));
  CHECK(contains(warnings_about("{use: jso, strategy: {mutation: {w_until: []}}}"),
                 "only the first"));
  CHECK(warnings_about("{use: jso, strategy: {mutation: {w: 1, w_until: []}}}").empty());
  CHECK(
      contains(warnings_about("{population: 9, strategy: {type: islands, of: de}}"), "no effect"));
}

}  // namespace
}  // namespace deft::test
