// What the parts of one strategy have to agree on, seen in whole runs.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

#include "support/results.hpp"

namespace deft::test {
namespace {

/// Each value that a run has noted of the gauge, in order.
std::vector<double> gauge_of(const std::string& keys, const std::string& name = "success") {
  const Finished results(
      fmt::format("algorithms: [{{name: a, {}}}]\nruns: 1\nbudget: 3000\ntarget: none\n"
                  "problems: {{suite: classic, functions: 1, dimensions: 10, instance: 1}}",
                  keys));
  std::vector<double> values;
  for (const auto& row : results.table("dynamics")) {
    if (row[name].is_number()) values.push_back(row[name]);
  }
  REQUIRE(!values.empty());
  return values;
}

double most(const std::vector<double>& values) { return std::ranges::max(values); }

TEST_CASE("r1 to r7 and j_rand are the same in every part of a trial") {
  // Each trial is its target, unless two parts disagree.
  for (const std::string strategy : {
           "mutation: {type: formula, v: r1}, crossover: {type: formula, u: x + (v - r1)}",
           "adaptation: {type: formula, where: {base: rank(r1)}}, mutation: {type: formula, "
           "v: 'base == rank(r1) ? x : r1 + F*(r2 - r3)'}",
           "mutation: {type: formula, v: r1}, crossover: {type: formula, u: 'norm(r2 - v) > 0 ? x "
           ": r2'}",
           "mutation: {type: formula, v: 'j == j_rand ? r1 : x'}, crossover: {type: formula, u: 'j "
           "== j_rand ? x : v'}",
           "mutation: {type: choose, by: 'uniform_g(0, 2)', of: [{type: formula, v: r1}, {type: "
           "formula, v: r1 + 0*r2}]}, "
           "crossover: {type: formula, u: x + (v - r1)}",
           "retries: 3, repair_mutant: true, mutation: {type: formula, v: 9e9*(upper - lower)}, "
           "repair: {type: formula, to: r1}, crossover: {type: formula, u: x + (v - r1)}",
       }) {
    CHECK_MESSAGE(most(gauge_of("strategy: {" + strategy + "}")) == 0, strategy);
  }
  CHECK(most(gauge_of("updating: immediate, strategy: {mutation: {type: formula, v: r1}, "
                      "crossover: {type: formula, u: x + (v - r1)}}")) == 0);
}

TEST_CASE("a trial that is made again keeps all that went into its CR") {
  // Most first attempts are outside. An attempt with c other than CR would move towards the best.
  CHECK(most(gauge_of("strategy: {retries: 20, crossover: none, adaptation: {type: formula, F: "
                      "'uniform(0, 1)', "
                      "CR: c, where: {c: 'uniform(0, 1)', d: 2*c}}, mutation: {type: formula, "
                      "v: 'd != 2*CR ? best : F > 0.5 ? 9*upper : x'}}")) == 0);
}

TEST_CASE("ranks in the archive go by value") {
  for (const char* donors : {"a: {from: archive, last: 1}, b: {from: archive}",
                             "a: {from: archive, top: 0.1}, b: {from: archive, first: 0.9*A}"}) {
    const std::vector<double> success =
        gauge_of(fmt::format("strategy: {{mutation: {{type: formula, v: 't < 0.5 || f(a) > f(b) ? "
                             "r1 + F*(r2 - r3) : x', "
                             "donors: {{{}}}}}}}",
                             donors));
    CHECK(success.front() > 0);
    CHECK(most({success.end() - 10, success.end()}) == 0);
  }
}

TEST_CASE("A in an adaptation is the size of the mutation's archive") {
  CHECK(most(gauge_of(
            "population: 10, strategy: {mutation: {type: current-to-pbest/1, archive: 2.6}, "
            "adaptation: {type: formula, where: {size: A}}}",
            "size")) == 26);
}

TEST_CASE("names that differ in letter case are two names") {
  CHECK(most(gauge_of(
            "strategy: {adaptation: {type: formula, where: {w: 2, W: 3, shown: W - w + 0*t}}}",
            "shown")) == 1);
  const Scratch folder;
  const std::string base = folder.write(
      "base.yaml", "strategy: {adaptation: {type: formula, where: {P: 0.25, shown: P + 0*t}}}");
  CHECK(most(gauge_of("use: " + base + ", strategy: {adaptation: {where: {p: 0.75}}}", "shown")) ==
        0.25);
  CHECK_THROWS_WITH(algorithm("{population: 9, Population: 10}"), doctest::Contains("given twice"));
  CHECK_THROWS_WITH(algorithm("strategy: {adaptation: {F: 1, f: 1}}"),
                    doctest::Contains("given twice"));
}

TEST_CASE("after a restart, a formula for the size begins again as the linear one does") {
  const std::string restart =
      "population: 20, strategy: {type: restart, growth: 1, spread: 0.05, of: [de]}, sizing: ";
  const std::vector<double> linear = gauge_of(restart + "linear", "population");
  CHECK_FALSE(std::ranges::is_sorted(linear, std::greater()));
  CHECK(gauge_of(restart + "{type: formula, size: N + (4 - N)*t}", "population") == linear);
}

TEST_CASE("a trial that is forced in is a success only if it is better") {
  // Nearly every generation scatters the population, which is no longer random once it has a best.
  CHECK(most(gauge_of(
            "population: 30, strategy: {type: aepd, threshold: 1e9, chance: 1, of: [de]}")) < 1);
}

}  // namespace
}  // namespace deft::test
