// What runs when no algorithm is named.
#include <doctest/doctest.h>
#include <deft/minimize.hpp>
#include <deft/minimizer.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "plugins/drive.hpp"
#include "study/experiment/single_run.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

double tilted_bowl(Values x) {
  double sum = 0;
  double partial = 0;
  for (const double each : x) sum += std::pow(partial += each - 1, 2);
  return sum;
}

TEST_CASE("a bowl is solved at once, on the default budget or up to a stall") {
  const std::vector<Variable> box(10, {-5, 5});
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    CHECK(minimize(tilted_bowl, box, {.seed = seed, .target = 1e-8}).evaluations < 1000);
    CHECK(minimize(tilted_bowl, box, {.seed = seed, .stall = 300}).best < 1e-8);
  }
}

TEST_CASE("any budget is spent exactly") {
  for (const std::size_t budget : {1U, 2U, 5U, 17U, 100U, 901U, 3000U, 45'000U}) {
    for (const bool integer : {false, true}) {
      CHECK(minimize(tilted_bowl, {{-5, 5}, {-5, 5, integer}}, {.budget = budget}).evaluations ==
            budget);
    }
  }
}

TEST_CASE("on a budget that will never be spent, its populations still come to an end") {
  Optimizer optimizer(std::vector<Variable>(2, {-5, 5}), {.budget = 1'000'000'000'000});
  std::size_t beginnings = 0;  // of a large population, after a local search
  bool is_local = true;
  while (optimizer.result().evaluations < 60'000) {
    std::vector<double> values;
    for (const Values x : optimizer.ask()) values.push_back(tilted_bowl(x));
    optimizer.tell(values);
    if (values.size() > 100 && std::exchange(is_local, false)) ++beginnings;
    if (values.size() == 1) is_local = true;
  }
  CHECK(beginnings >= 3);
}

TEST_CASE("a region without values never gives a long row of failures") {
  std::size_t row = 0;
  std::size_t longest = 0;
  const auto walled = [&](Values x) {
    row = x[0] + x[1] > 1 ? row + 1 : 0;
    longest = std::max(longest, row);
    return row > 0 ? std::nan("") : tilted_bowl(x);
  };
  CHECK(minimize(walled, std::vector<Variable>(12, {-5, 5}), {.budget = 30'000}).best < 1.001);
  CHECK(longest < 50);  // that would be taken for an outage
}

TEST_CASE("the search goes on from a user's start") {
  const auto needle = [](Values x) { return std::min(tilted_bowl(x), 0.1); };
  const Options options{.starts = {std::vector(6, 1.01)}, .budget = 300};
  CHECK(minimize(needle, std::vector<Variable>(6, {-50, 50}), options).best < 1e-8);
}

TEST_CASE("an experiment's constraints reach the refiner") {
  for (const auto& [function, dimension] : {std::pair(5U, 4U), {7U, 10U}, {23U, 9U}}) {
    const auto constrained = problem("cec2006", function, dimension, std::nullopt);
    const Algorithm automatic = algorithm("use: auto", {dimension, 3000});
    CHECK(run_once(automatic, *constrained, {3000, 1}).value().summary.error < 1e-4);
  }
}

/// The evaluations of the children whose paths end in this name.
std::size_t spent_by(const char* name, const Scale& scale, const Landscape& landscape) {
  const Algorithm automatic = algorithm("use: auto", scale);
  const Bounds bounds = cube(scale.dimension, -5, 5);
  Engine engine(automatic, bounds, scale.budget, 1);
  for (std::vector<Fitness> results; !engine.spent(); results.clear()) {
    const ConstRows points = engine.ask();
    for (std::size_t k = 0; k < points.size(); ++k) results.push_back(landscape(points[k]));
    engine.tell(results);
  }
  std::size_t spent = 0;
  for (std::size_t i = 0; i < automatic.children.size(); ++i) {
    if (automatic.children[i].ends_with(name)) spent += engine.contributions()[i].evaluations;
  }
  return spent;
}

Fitness rugged(std::span<const double> x) {
  double sum = 0;
  for (std::size_t j = 1; j < x.size(); ++j) {
    const double z = x[j] + x[j - 1] / 2;
    sum += z * z + 10 - 10 * std::cos(6 * z);
  }
  return {sum + std::abs(x[0])};
}

TEST_CASE("the early stages never starve the DE") {
  for (const Scale scale : {Scale{2, 60}, Scale{5, 150}, Scale{5, 5000}, Scale{22, 2000},
                            Scale{30, 300}, Scale{30, 15'000}, Scale{200, 2000}}) {
    CAPTURE(scale.dimension);
    CAPTURE(scale.budget);
    CHECK(spent_by("evolve", scale, rugged) >= scale.budget / 10);
  }
}

TEST_CASE("under noise it takes no finite differences") {
  for (const std::size_t budget : {200U, 3000U}) {
    for (const char* stage : {"axes", "descend", "polish"}) {
      CHECK(spent_by(stage, {.dimension = 4, .budget = budget, .noise = true}, bowl) == 0);
    }
  }
}

TEST_CASE("under noise its result is far nearer the optimum than the noise lets one see") {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    Minimizer minimizer;
    for (const char* name : {"a", "b", "c"})
      minimizer.variable({.lower = -5, .upper = 5, .name = name});
    minimizer.set("noise", true).set("budget", 4000).objective([&](const NamedPoint& x) {
      return bowl(x.values()).value + random.normal();
    });
    CHECK(bowl(minimizer.run().x).value < 0.05);
  }
}

TEST_CASE("thousands of variables are swept in batches of a bounded size") {
  Drive drive("{population: 1, strategy: {type: axes}}", cube(1500, -5, 5), 7000);
  while (!drive.engine.spent()) REQUIRE(drive.step(bowl).size() < 700);
  CHECK(drive.engine.run().best.value < 1e-8);
}

TEST_CASE("formulas know how many workers and discrete variables there are") {
  CHECK(algorithm("population: 10*parallel + discrete", {10, 1000, 8, 3}).population == 83);
  Optimizer optimizer({{0, 9, true}, {0, 1}, {0, 9, true}},
                      {.algorithm = "{population: 10*parallel + discrete}"});
  CHECK(optimizer.ask().size() == 12);
}

}  // namespace
}  // namespace deft::test
