// Input past the limits is refused, under a cap on memory and processor time.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/process.hpp"

namespace deft::test {
namespace {

std::string repeated(const std::string& text, std::size_t times) {
  return fmt::format("{}", fmt::join(std::vector(times, text), ""));
}

void refuses(const std::string& yaml, const char* message) {
  const Scratch folder;
  const Exit exit = deft({"check", folder.write("a.yaml", yaml)}, {.capped = true});
  CHECK(exit.status == 2);
  CHECK_MESSAGE(contains(exit.err, message), exit.err);
}

TEST_CASE("files") {
  refuses(repeated("# padding\n", 500'000), "larger than the limit of 4 MiB");
  CHECK(contains(deft({"check", "/dev/zero"}, {.capped = true}).err, "larger than the limit"));
  refuses("a: " + repeated("[", 100'000) + repeated("]", 100'000), "deep");
  std::string laughs = "a0: &a0 [x, x]\n";
  for (int i = 1; i < 60; ++i) laughs += fmt::format("a{0}: &a{0} [*a{1}, *a{1}]\n", i, i - 1);
  refuses(laughs, "with its aliases expanded");
}

TEST_CASE("algorithms") {
  refuses("use: a.yaml", "uses itself");
  refuses("strategy: {type: composite, of: [a.yaml, a.yaml]}", "does an algorithm contain itself?");
  refuses("population: 1e8", "from 1 to 10000000");
  refuses("population: 1e7", "coordinates");
  refuses("{population: 1e6, strategy: {mutation: {type: rand/1, archive: 100}}}", "coordinates");
}

TEST_CASE("experiments") {
  const std::string ten = "[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]";
  std::string sweep;
  for (const char* key :
       {"adaptation.F", "adaptation.CR", "adaptation.c", "mutation.p", "mutation.archive"}) {
    sweep += fmt::format("strategy.{}: {}, ", key, ten);
  }
  refuses("problems: [{suite: classic, dimensions: 2}]\nalgorithms: [{use: jade, sweep: {" + sweep +
              "}}]",
          "10000");
  refuses("algorithms: [de]\nproblems: [{suite: classic, dimensions: 1e9}]", "to 10000");
  refuses("algorithms: [de]\nproblems: [{suite: cec2017, instance: 1, dimensions: 1-10000}]",
          "too many");
  refuses("algorithms: [de]\nproblems: [{suite: classic, dimensions: 2}]\nruns: 1e12",
          "to 1000000");
}

TEST_CASE("problems") {
  refuses("variables: [{name: x, size: 1e9, lower: 0, upper: 1}]\nobjective: {formula: '1'}",
          "to 10000");
  refuses("variables: [{name: x, lower: 0, upper: 1}]\nobjective: {formula: '" +
              repeated("(", 1'000'000) + "'}",
          "formula");
}

}  // namespace
}  // namespace deft::test
