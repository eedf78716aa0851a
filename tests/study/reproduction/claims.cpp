// Each test of a claim, on results whose truth is known.
#include "study/reproduction/claims.hpp"

#include <fmt/format.h>

#include "study/analysis/published.hpp"
#include "study/reproduction/studies.hpp"

namespace deft::test {
namespace {

/// Judges claims on one stored study, in dimension 4 unless they say otherwise.
class Judge {
 public:
  explicit Judge(std::vector<std::string> options = {}, std::string experiments = three_algorithms)
      : options_(std::move(options)), experiments_(std::move(experiments)) {}

  /// The first verdict on the claim with these keys.
  std::string operator()(const std::string& keys) const {
    const Exit exit = study.reproduce(
        fmt::format("{}sections: {{title: T, dimensions: 4, claims: {{says: S, {}}}}}",
                    experiments_, keys),
        options_);
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
    const std::size_t start = exit.out.find("\n  ") + 3;
    return exit.out.substr(start, exit.out.find_first_of("(\n", start) - start - 1);
  }

  StudyFolder study;

 private:
  std::vector<std::string> options_;
  std::string experiments_;
};

TEST_CASE("comparisons hold or fail with all the runs") {
  const Judge judge;
  for (const std::string by : {"", ", by: wilcoxon", ", marks: signed-rank"}) {
    CAPTURE(by);
    CHECK(judge("test: lower, algorithms: [good, poor]" + by) == "holds");
    CHECK(judge("test: lower, algorithms: [poor, good]" + by) == "does not hold");
    CHECK(judge("test: lower, algorithms: [good, poor, twin]" + by) == "does not hold");
    CHECK(judge("test: higher, algorithms: [poor, good, twin]" + by) == "holds");
    CHECK(judge("test: higher, algorithms: [good, poor]" + by) == "does not hold");
    CHECK(judge("test: similar, algorithms: [good, twin]" + by) == "holds");
    CHECK(judge("test: similar, algorithms: [good, poor]" + by) == "does not hold");
  }
  CHECK(judge("test: lower, algorithms: [good, poor], on: 6") == "holds");
  CHECK(contains(judge.study.page(), "against poor, 6/0/0"));
  CHECK(judge("test: lower, algorithms: [poor, good], on: 1") == "does not hold");
  CHECK(judge("test: lower, algorithms: [good, twin], on: 1") == "cannot tell");
  CHECK(judge("test: lower, by: wilcoxon, algorithms: [good, poor], functions: 1-4") ==
        "cannot tell");
}

TEST_CASE("fewer runs can show a difference, but not that there is none") {
  const Judge five({"--runs", "5"});
  CHECK(five("test: lower, algorithms: [good, poor]") == "holds");
  CHECK(five("test: lower, algorithms: [poor, good]") == "does not hold");
  CHECK(five("test: lower, algorithms: [good, twin]") == "cannot tell");
  CHECK(five("test: similar, algorithms: [good, twin]") == "cannot tell");
  CHECK(five("test: lower, algorithms: [good, poor], marks: signed-rank") == "cannot tell");
  const Judge two({"--runs", "2"});
  CHECK(two("test: lower, algorithms: [good, poor]") == "cannot tell");
  CHECK(two("test: place, most: 1, algorithms: [good, poor]") == "cannot tell");
  CHECK(two("test: within, least: 0") == "cannot tell");
}

TEST_CASE("runs that are missing, or had another budget, decide nothing") {
  const std::string claim = "test: lower, algorithms: [good, poor]";
  CHECK(Judge({"--dimension", "8"})(claim) == "cannot tell");
  CHECK(Judge({"--dimension", "4"})(claim + ", dimensions: [4, 8], pooled: true") == "cannot tell");
  const Judge shorter({"--budget", "1500"});
  CHECK(shorter(claim) == "cannot tell");
  CHECK(contains(shorter.study.page(), "had 1500 evaluations, where the study asks for 2000"));
}

TEST_CASE("a place counts only if resampled runs give it too") {
  const Judge judge;
  for (const std::string by : {"", ", by: kruskal-wallis"}) {
    CHECK(judge("test: place, most: 1, algorithms: [good, poor]" + by) == "holds");
    CHECK(judge("test: place, most: 2, algorithms: [poor, good, twin]" + by) == "does not hold");
    CHECK(judge("test: place, least: 3, algorithms: [poor, good, twin]" + by) == "holds");
    CHECK(judge("test: place, most: 1, algorithms: [good, twin]" + by) == "cannot tell");
  }
  CHECK(pooled_ranks({{1, 2}, {30, 10}, {5, 5}}) == std::vector{10.5 / 3, 10.5 / 3});
  CHECK(pooled_ranks({{1, 100}, {3, 2}}) == std::vector{2.0, 3.0});
}

TEST_CASE("limits, and the growth with the dimension") {
  const Judge judge;
  const std::string spent = "algorithms: poor, measure: evaluations, test: ";
  CHECK(judge(spent + "within, least: 2000, most: 2000") == "holds");
  CHECK(judge(spent + "within, most: 1999, on: 1") == "does not hold");
  std::string quadratic = three_algorithms;
  quadratic.replace(quadratic.find("2000"), 4, "10*D^2");
  const Judge growing({}, quadratic);
  const std::string growth = spent + "growth, dimensions: [4, 8], pooled: true, ";
  CHECK(growing(growth + "least: 1.99, most: 2.01") == "holds");
  CHECK(growing(growth + "most: 1.9") == "does not hold");
}

TEST_CASE("a table is matched in both directions, and at the budget that made it") {
  const Scratch earlier;
  REQUIRE(deft({"run",
                earlier.write("short.yaml",
                              "{algorithms: {name: printed, use: de, population: 20}, "
                              "problems: {suite: classic, functions: [1-4, 8, 9], dimensions: "
                              "[4]}, runs: 30, budget: 500, seed: 9, target: none}"),
                "--out", earlier / "short"})
              .status == 0);
  const std::string table =
      earlier.write("table.csv", deft({"export", earlier / "short", "--table", "summaries"}).out);
  const std::string experiments = fmt::format(
      "{}published: {}\ncolumns: {{good: printed, poor: printed}}\n", three_algorithms, table);
  const Judge judge({"--runs", "30"}, experiments);
  CHECK(judge("test: matches, algorithms: good") == "does not hold");
  CHECK(contains(judge.study.page(), "0 of 6, with ours lower on 6"));
  CHECK(judge("test: matches, algorithms: good, at_any_budget: true") == "holds");
  CHECK(contains(judge.study.page(), "6 of 6 after 500 evaluations"));
  CHECK(judge("test: matches, algorithms: poor, at_any_budget: true") == "does not hold");
  CHECK(Judge({"--runs", "4"}, experiments)("test: matches, algorithms: good") == "cannot tell");
}

TEST_CASE("pooled instances count as runs, and an infeasible mean matches nothing") {
  const Judge bbob({},
                   "experiments: {main: {algorithms: [de, jade], budget: 200, problems: "
                   "{suite: bbob, functions: [1, 2], dimensions: 4, instances: 1-5}}}\n");
  CHECK(bbob("test: within, least: 0") == "holds");
  CHECK(contains(bbob.study.page(), "bbob, D = 4; 5 runs"));
  CHECK(judge(moments_of({1, 2, failed.value}), {9, 1, 1}) == Verdict::worse);
}

TEST_CASE("the measures of recorded runs have the values that the settings force") {
  const Judge judge({}, R"(
experiments:
  main:
    algorithms:
      - {name: fixed, use: de, population: 10, strategy: {adaptation: {F: 0.52, CR: 0.88}}}
      - name: ranked
        population: 10
        strategy: {type: de, adaptation: {type: formula, F: 1 - rank(x)/11, CR: rank(x)/11}}
      - name: turns
        population: 10
        strategy: {type: switching, rule: {type: formula, next: 3 - turn}, of: [code, jade]}
      - {name: elitist, population: 10, strategy: {type: de, targets: {take: best}}}
    problems: {suite: classic, functions: 1, dimensions: 4}
    runs: 3
    budget: 410
    record: [controls, ranks, controls-by-rank, individuals]
)");
  const auto is = [&](const std::string& keys, double value) {
    return judge(fmt::format("test: within, least: {}, most: {}, {}", value - 1e-9, value + 1e-9,
                             keys)) == "holds";
  };
  CHECK(is("algorithms: fixed, measure: median-F", 0.525));
  CHECK(is("algorithms: fixed, measure: median-CR", 0.875));
  CHECK(is("algorithms: fixed, measure: control-entropy", 0));
  CHECK(is("algorithms: ranked, measure: F-by-rank", -1));
  CHECK(is("algorithms: ranked, measure: CR-by-rank", 1));
  CHECK(is("algorithms: elitist, measure: improving-rank", 1));
  // CoDE takes three times the evaluations of JADE, but as many turns.
  CHECK(is("algorithms: turns, measure: turns, child: code", 0.5));
  CHECK_FALSE(is("algorithms: turns, measure: turns, child: code", 0.75));
  CHECK(judge("test: higher, algorithms: [ranked, fixed], measure: control-entropy") ==
        "cannot tell");
  CHECK(judge("test: within, least: 1, algorithms: ranked, measure: control-entropy") == "holds");
}

}  // namespace
}  // namespace deft::test
