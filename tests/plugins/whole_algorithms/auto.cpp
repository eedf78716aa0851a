// What runs when no algorithm is named.
#include <doctest/doctest.h>
#include <deft/minimize.hpp>

#include <algorithm>
#include <cmath>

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

TEST_CASE("the search goes on from a user's start") {
  const auto needle = [](Values x) { return std::min(tilted_bowl(x), 0.1); };
  const Options options{.starts = {std::vector(6, 1.01)}, .budget = 300};
  CHECK(minimize(needle, std::vector<Variable>(6, {-50, 50}), options).best < 1e-8);
}

TEST_CASE("an experiment's constraints reach the refiner") {
  for (const std::size_t function : {5U, 7U, 23U}) {
    const auto constrained = problem("cec2006", function, 0, std::nullopt);
    const Algorithm automatic = algorithm("use: auto", {constrained->bounds().dimension(), 3000});
    CHECK(run_once(automatic, *constrained, {3000, 1}).value().summary.error < 1e-4);
  }
}

TEST_CASE("formulas know how many workers and discrete variables there are") {
  CHECK(algorithm("population: 10*parallel + discrete", {10, 1000, 8, 3}).population == 83);
  Optimizer optimizer({{0, 9, true}, {0, 1}, {0, 9, true}},
                      {.algorithm = "{population: 10*parallel + discrete}"});
  CHECK(optimizer.ask().size() == 12);
}

}  // namespace
}  // namespace deft::test
