// tests/study/analysis/scipy/record.py recorded the expected values.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "host/support/files.hpp"
#include "study/analysis/scores.hpp"
#include "study/analysis/significance.hpp"

namespace deft::test {
namespace {

using Json = nlohmann::json;

Json cases(const char* kind) {
  Json found =
      Json::parse(read_file(source_dir() + "/tests/study/analysis/scipy/cases.json", mebibyte))
          .at(kind);
  REQUIRE(found.size() >= 5);
  return found;
}

/// Relative, so that a tiny p-value is checked as closely as a large one.
doctest::Approx near(const Json& expected) {
  return doctest::Approx(expected.get<double>()).epsilon(1e-9).scale(1e-300);
}

void check_test(const Test& test, const Json& expected) {
  REQUIRE(test.p.has_value() == !expected.is_null());
  CHECK_FALSE(test.method.empty());
  if (!test.p) return;
  CHECK(*test.p == near(expected["p"]));
  CHECK(test.statistic == near(expected["statistic"]));
}

TEST_CASE("the statistics of two samples agree with SciPy") {
  for (const Json& expected : cases("two_samples")) {
    INFO(expected["name"].get<std::string>());
    auto a = expected["a"].get<Sample>();
    auto b = expected["b"].get<Sample>();
    check_test(rank_sum(a, b), expected["rank_sum"]);
    CHECK(chance_of_less(a, b) == near(expected["effect"]));
    CHECK(moments_of(a).mean == near(expected["mean"]));
    CHECK(moments_of(a).deviation == near(expected["std"]));
    for (std::size_t i = 0; i < 3; ++i)
      CHECK(quantile_of(a, 0.25 * static_cast<double>(i + 1)) == near(expected["quartiles"][i]));
    a.resize(std::min(a.size(), b.size()));
    b.resize(a.size());
    check_test(signed_rank(a, b).test, expected["signed_rank"]);
  }
}

TEST_CASE("Kruskal-Wallis agrees with SciPy") {
  for (const Json& expected : cases("groups")) {
    INFO(expected["name"].get<std::string>());
    check_test(kruskal_wallis(expected["samples"].get<std::vector<Sample>>()),
               expected["kruskal_wallis"]);
  }
}

TEST_CASE("Friedman, Holm and Nemenyi agree with SciPy") {
  for (const Json& expected : cases("blocks")) {
    INFO(expected["name"].get<std::string>());
    const auto rows = expected["rows"].get<std::vector<Sample>>();
    const std::vector<double> ranks = mean_ranks(rows);
    check_test(friedman(rows), expected["friedman"]);
    CHECK(critical_difference(ranks.size(), rows.size()) == near(expected["critical_difference"]));
    std::vector<Test> tests;
    for (std::size_t j = 1; j < ranks.size(); ++j) {
      CHECK(ranks[j] == near(expected["mean_ranks"][j]));
      tests.push_back(rank_difference(ranks[j] - ranks[0], ranks.size(), rows.size()));
    }
    tests = holm(tests);
    for (std::size_t j = 0; j < tests.size(); ++j) {
      REQUIRE(tests[j].p.has_value() == !expected["holm"].is_null());
      if (tests[j].p) CHECK(*tests[j].p == near(expected["holm"][j]));
    }
  }
}

TEST_CASE("R+ is the rank sum of the pairs in which the first is less") {
  const SignedRanks ranks = signed_rank({1, 1, 5, 7}, {2, 9, 3, 7});
  CHECK(ranks.less == 1 + 3);
  CHECK(ranks.greater == 2);
}

TEST_CASE("equal errors have equal means, in any order and number") {
  CHECK(moments_of({0.1, 0.2, 0.3}).mean == moments_of({0.3, 0.2, 0.1}).mean);
  CHECK(moments_of(Sample(3, 0.1)).mean == moments_of(Sample(10, 0.1)).mean);
}

TEST_CASE("the competition scores of a worked example") {
  const auto scores = scores_of({{{9, 4, 0, 0, 0}, {8, 6, 5, 3, 2}, {7, 7, 6, 6, 6}},
                                 {{9, 8, 3, 1, 0}, {6, 2, 2, 2, 2}, {9, 9, 8, 8, 5}}});
  CHECK(scores[0].u_score == 3);
  CHECK(scores[1].u_score == 6);
  CHECK(scores[0].speed_accuracy == 14.5);
  CHECK(scores[1].speed_accuracy == 15.5);
}

TEST_CASE("equal runs share the scores equally") {
  const std::vector<Curve> runs(25, {3, 0.1});
  for (const Scores& scores : scores_of({runs, runs, runs})) {
    CHECK(scores.u_score == 625);
    CHECK(scores.speed_accuracy == 25 * 74);
  }
}

}  // namespace
}  // namespace deft::test
