// What the competitions prescribe, and how an experiment takes its problems from a suite.
#include <doctest/doctest.h>
#include <deft/rulebook.hpp>

#include <string>
#include <vector>

#include "host/support/error.hpp"
#include "study/analysis/scores.hpp"
#include "study/experiment/plan.hpp"
#include "study/experiment/rules.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

using Counts = std::vector<std::size_t>;

Experiment with_problems(const std::string& problems, const std::string& rest = "") {
  return experiment("algorithms: [de]\nproblems: [" + problems + "]\n" + rest);
}

void check_refusal(const std::string& problems, const char* message) {
  CAPTURE(problems);
  CHECK_THROWS_WITH_AS(with_problems(problems), doctest::Contains(message), BadInput);
}

TEST_CASE("an experiment follows the competition in what its file leaves out") {
  const Experiment of_2020 = with_problems("{suite: cec2020, instance: 1}");
  CHECK(of_2020.problems.size() == 38);
  CHECK_FALSE(of_2020.problems.contains({"cec2020", 1, 5, 7}));
  CHECK_FALSE(of_2020.problems.contains({"cec2020", 1, 5, 6}));
  CHECK(of_2020.rulebooks.at("cec2020")->rules(10).timing.function == 1);
  CHECK(of_2020.runs == 30);
  CHECK(of_2020.setups.at(5).budget == 50'000);
  CHECK(of_2020.setups.at(20).budget == 10'000'000);

  const Experiment of_2022 = with_problems("{suite: cec2022, dimensions: [10, 12], instance: 1}");
  CHECK(of_2022.setups.at(10).budget == 200'000);
  CHECK(of_2022.setups.at(12).budget == 120'000);

  const Experiment of_2006 = with_problems("{suite: cec2006, functions: [1-19, 21, 23, 24]}");
  CHECK(of_2006.problems.size() == 22);
  CHECK(of_2006.problems.contains({"cec2006", std::nullopt, 13, 1}));
  CHECK(of_2006.runs == 25);
  CHECK(Plan(of_2006)[0].checkpoints == Counts{5000, 50'000, 500'000});
  CHECK(with_problems("{suite: cec2006, dimensions: 2}").problems.size() == 4);

  CHECK(with_problems("{suite: bbob, dimensions: 2}").total_runs() == 24 * 15);
  CHECK(with_problems("{suite: cec2005, dimensions: 2, instance: 1}").runs == 51);
}

TEST_CASE("the file has the last word, and must have it where suites disagree") {
  const std::string both =
      "{suite: cec2020, dimensions: 10, instance: 1}, {suite: classic, dimensions: 10}";
  check_refusal(both, "the budget of cec2020 is 1000000 and that of classic is 100000");
  const Experiment given = with_problems(both, "budget: 100*D\nruns: 2");
  CHECK(given.setups.at(10).budget == 1000);
  CHECK(given.runs == 2);
}

TEST_CASE("every suite takes a list of instances") {
  for (const std::string suite :
       {"bbob", "cec2005", "cec2006", "cec2014", "cec2017", "cec2020", "cec2022", "classic"}) {
    const Experiment read =
        with_problems("{suite: " + suite + ", functions: 7, dimensions: 10, instances: [2-4, 9]}");
    CHECK(read.problems.size() == 4);
    CHECK(read.problems.at({suite, 9, 10, 7}) != nullptr);
  }
  check_refusal("{suite: bbob, instance: 1, instances: [2]}", "either 'instance' or 'instances'");
  check_refusal("{suite: bbob, instance: [1, 2]}", "a list goes under 'instances'");
  check_refusal("{suite: bbob, instance: 1-15}", "a list goes under 'instances'");
  check_refusal("{suite: bbob, instances: []}", "instances: expected");
  check_refusal("{suite: bbob, instances: [1-1e15]}", "instances: expected");
  check_refusal("{suite: bbob, dimensions: 1000, instances: [1-100]}", "too many large problems");
}

TEST_CASE("a problem that does not exist is refused with the reason") {
  check_refusal("{suite: bbob, dimensions: 1}", "a dimension of 2 or more");
  check_refusal("{suite: bbob, dimensions: 2, instance: 0}", "the instances 1 to 200000");
  check_refusal("{suite: cec2006, functions: 1, dimensions: 10}", "F1 has 13 variables, not 10");
  check_refusal("{suite: cec2020, functions: 7, dimensions: 5}", "no F7 in dimension 5");
  check_refusal("{suite: cec2022, dimensions: 30}", "the usual dimensions are 10, 20");
}

TEST_CASE("the checkpoints are those of the competitions' result files") {
  CHECK(rulebook_of(registry(), "cec2020")->checkpoints(15, 3'000'000) ==
        Counts{888, 1527, 2625, 4513, 7757, 13333, 22916, 39389, 67700, 116362, 200000, 343754,
               590835, 1015511, 1745432, 3000000});
  const auto of_2022 = rulebook_of(registry(), "cec2022");
  CHECK(of_2022->checkpoints(10, 200'000) == Counts{200, 316, 502, 796, 1261, 2000, 3169, 5023,
                                                    7962, 12619, 20000, 31697, 50237, 79621, 126191,
                                                    200000});
  CHECK(of_2022->checkpoints(20, 1'000'000) == Counts{125, 227, 414, 754, 1373, 2500, 4551, 8286,
                                                      15085, 27464, 50000, 91028, 165722, 301708,
                                                      549280, 1000000});
  CHECK(of_2022->checkpoints(20, 100).front() == 1);
  CHECK(rulebook_of(registry(), "no such suite")->checkpoints(10, 1000).empty());
}

TEST_CASE("ranking by runs puts speed before error, and splits ties") {
  // From the best: b's 100; a's and b's 200; a's error 1; c's two errors of 2.
  const auto points = points_by_runs({{{200, 1e-9}, {std::nullopt, 1}},
                                      {{100, 5e-9}, {200, 0}},
                                      {{std::nullopt, 2}, {std::nullopt, 2}}});
  CHECK(points == std::vector{4.5, 7.5, 0.0});
}

TEST_CASE("ranking by errors weighs best errors and the ranks of means") {
  // E is 0.1·(1/4) + 0.3 and 0.1 + 0.3·(1/2); R is 0.1·2 + 0.3·2 + 1.5 and 0.1 + 0.3 + 1.5.
  const auto points =
      points_by_errors({{0.1, {{1, 9}, {4, 4}}}, {0.3, {{2}, {1}}}, {1, {{0}, {0}}}});
  CHECK(points[0] == doctest::Approx(50 * 0.25 / 0.325 + 50 * 1.9 / 2.3));
  CHECK(points[1] == 100);
  CHECK(points_by_errors({{1, {{0}, {3}}}}) == std::vector{100.0, 25.0});
}

}  // namespace
}  // namespace deft::test
