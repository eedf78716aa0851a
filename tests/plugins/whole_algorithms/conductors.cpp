// stages, portfolio and islands. tests/host/engine runs random trees of them.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "host/engine/engine.hpp"
#include "host/support/error.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

/// A run on the sphere in [−5, 5]⁴, whose batches are kept.
struct Traced {
  Traced(const std::string& yaml, std::size_t budget)
      : tested(algorithm(yaml, {4, budget})), engine(tested, bounds, budget, 7) {}

  void step() {
    std::vector<double>& values = batches.emplace_back();
    std::vector<Fitness> results;
    for (std::size_t k = 0; k < engine.ask().size(); ++k) {
      const auto x = engine.ask()[k];
      values.push_back(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
      results.push_back({values.back(), std::max(0.0, least_first - x[0])});
    }
    engine.tell(results);
  }

  Traced& finish() {
    while (!engine.spent()) step();
    return *this;
  }

  std::vector<std::size_t> evaluations() const {
    std::vector<std::size_t> counts;
    for (const Contribution& each : engine.contributions()) counts.push_back(each.evaluations);
    return counts;
  }

  bool holds(double value, std::size_t first, std::size_t count) const {
    const auto members = engine.population().members().subspan(first, count);
    return std::any_of(members.begin(), members.end(),
                       [&](auto& each) { return each.fitness.value == value; });
  }

  double least_first = -5;  ///< a constraint on the first coordinate
  Bounds bounds{std::vector<double>(4, -5), std::vector<double>(4, 5)};
  Algorithm tested;
  std::vector<std::vector<double>> batches;
  Engine engine;
};

using Counts = std::vector<std::size_t>;

/// It proposes its own members again, so it never gains.
const char* const idle =
    "{name: idle, population: 10, crossover: none, mutation: {type: formula, v: x}}";

std::string of(const std::string& keys, const std::string& children) {
  return fmt::format("strategy: {{type: {}, of: [{}]}}", keys, children);
}

TEST_CASE("a wrapped algorithm asks for the points that it does alone") {
  for (const std::string& name : library().names()) {
    CAPTURE(name);
    if (!algorithm(name).child_algorithms.empty()) continue;
    Traced alone(name, 700);
    alone.finish();
    for (const char* type : {"stages", "portfolio, converged: 0", "islands"}) {
      CHECK((Traced(of(type, name), 700).finish().batches == alone.batches));
    }
  }
}

TEST_CASE("so it does with violations let pass") {
  Traced alone("l-shade", 3000);
  Traced wrapped(of("stages", "{type: islands, of: l-shade}"), 3000);
  for (Traced* run : {&alone, &wrapped}) {
    run->least_first = 4.5;
    run->engine.relax(0.5);
    run->finish();
  }
  CHECK((wrapped.batches == alone.batches));
  CHECK(wrapped.engine.run().best.violation == 0);
}

TEST_CASE("stages divide the budget by shares and counts, and a child's B and t are its own") {
  CHECK(Traced(of("stages, shares: [1, 3]", "de, jade"), 1001).finish().evaluations() ==
        Counts{250, 751});
  CHECK(Traced(of("stages, evaluations: [0, 70*D]", "de, jade, de"), 1000).finish().evaluations() ==
        Counts{360, 280, 360});
  Traced run(of("stages, hand_on: nothing", "{use: l-shade, population: B/50}, de"), 2000);
  while (run.engine.run().evaluations < 1000) run.step();
  CHECK(run.batches.front().size() == 20);
  CHECK(run.engine.population().size() == 4);
}

TEST_CASE("a stage with no share and no count is left out, and draws no random number") {
  Traced with(of("stages, shares: [0, 1, 0, 3]", "pso, de, pso, jade"), 1000);
  CHECK(with.finish().evaluations() == Counts{0, 250, 0, 750});
  CHECK(with.batches == Traced(of("stages, shares: [1, 3]", "de, jade"), 1000).finish().batches);
  CHECK_THROWS_WITH_AS(algorithm(of("stages, shares: [0, 0]", "de, jade")),
                       doctest::Contains("no stage has a share"), BadInput);
}

TEST_CASE("a stage that stalls or converges leaves its budget to the rest") {
  CHECK(Traced(of("stages, stall: [30, 0]", std::string(idle) + ", de"), 1000)
            .finish()
            .evaluations() == Counts{40, 960});
  const Counts converged =
      Traced(of("stages, converged: [1e-3, 0]", "{use: de, population: 20}, de"), 20'000)
          .finish()
          .evaluations();
  CHECK(converged[0] > 200);
  CHECK(converged[0] < 3000);
  CHECK(Traced(of("stages, evaluations: [10, 20]", "de, de"), 95).finish().evaluations() ==
        Counts{35, 60});
}

TEST_CASE(
    "a stage gets nothing, the best point or the population, and does not evaluate it again") {
  for (const auto& [word, fresh] :
       {std::pair("nothing", 30U), {"best", 29U}, {"population", 20U}}) {
    Traced run(of(std::string("stages, evaluations: [20], hand_on: ") + word,
                  std::string(idle) + ", {use: de, population: 30}"),
               99);
    for (int batch = 0; batch < 3; ++batch) run.step();
    CHECK(run.batches[2].size() == fresh);
    CHECK(run.holds(std::ranges::min(run.batches[0]), 0, 30) == (fresh < 30));
  }
}

TEST_CASE("a portfolio feeds the child that gains, and starves none") {
  const Counts spent = Traced(of("portfolio, turn: 100, converged: 0",
                                 std::string(idle) + ", {use: jade, population: 20}"),
                              4000)
                           .finish()
                           .evaluations();
  CHECK(spent[1] > 2 * spent[0]);
  CHECK(spent[0] > 400);
}

TEST_CASE("it restarts a child that has finished, and can share the best point") {
  Traced stalling(of("portfolio, stall: 10", idle), 200);
  stalling.finish();
  CHECK(stalling.batches[2] != stalling.batches[0]);
  for (const bool shares : {false, true}) {
    Traced run(
        of(fmt::format("portfolio, turn: 10, share: {}", shares), fmt::format("{0}, {0}", idle)),
        200);
    for (int batch = 0; batch < 3; ++batch) run.step();
    CHECK((std::ranges::min(run.batches[1]) == std::ranges::min(run.batches[2])) == shares);
  }
}

TEST_CASE("islands make one batch, and migrants follow the topology") {
  const auto reached = [](const std::string& topology, std::size_t from) {
    Traced run(of("islands, every: 1, copies: 4, topology: " + topology, idle), 1000);
    for (int batch = 0; batch < 3; ++batch) run.step();
    CHECK(run.batches[2].size() == 40);
    const double best = std::ranges::min(std::span(run.batches[0]).subspan(10 * from, 10));
    std::string marks;
    for (std::size_t island = 0; island < 4; ++island)
      marks += run.holds(best, 10 * island, 10) ? 'x' : '.';
    return marks;
  };
  CHECK(reached("ring", 3) == "x..x");
  CHECK(reached("ring", 1) == ".xx.");
  CHECK(reached("star", 2) == "x.x.");
  CHECK(reached("star", 0) == "xxxx");
  CHECK(reached("full", 2) == "xxxx");
}

TEST_CASE("contributions are kept for each child, at any depth") {
  Traced run(of("stages", "{type: islands, of: [de, code]}, jade"), 4000);
  REQUIRE(run.tested.children.size() == 7);
  CHECK(run.tested.children[2] == "islands.code");
  const auto each = run.finish().engine.contributions();
  CHECK(run.evaluations()[0] == 2000);
  CHECK(each[0].successes == each[1].successes + each[2].successes);
  CHECK(each[2].successes == each[3].successes + each[4].successes + each[5].successes);
  std::size_t records = 0;
  double best = failed.value;
  for (const auto& batch : run.batches) {
    for (const double value : batch) {
      if (value < std::exchange(best, std::min(best, value))) ++records;
    }
  }
  CHECK(each[0].improvements + each[6].improvements == records);
}

TEST_CASE("starts are evaluated first, and join the children") {
  Traced run(of("islands, copies: 2", idle), 100);
  run.engine.start_from(Matrix(1, 4).rows());
  run.step();
  CHECK(run.batches[0].front() == 0);
  CHECK(run.holds(0, 0, 10));
  CHECK(run.holds(0, 10, 10));
  CHECK(run.finish().engine.run().evaluations == 100);
}

TEST_CASE("children are changed by name, and what cannot work is refused") {
  const Scratch folder;
  const std::string file = folder.write("two.yaml", of("stages", "de, {type: islands, of: jade}"));
  const std::string changed =
      algorithm("{use: " + file + ", strategy: {of: {de: {population: 7*D}, islands: {every: 3}}}}")
          .configuration;
  CHECK(contains(changed, R"("population":"7*D")"));
  CHECK(contains(changed, R"("every":3)"));
  const auto refused = [](const std::string& yaml, const char* message) {
    CHECK_THROWS_WITH_AS(algorithm(yaml), doctest::Contains(message), BadInput);
  };
  refused(of("composite", file), "cannot work on the one population of 'composite'");
  refused(folder.write("loop.yaml", of("portfolio", "de, loop.yaml")), "contain itself");
  refused(of("islands", "{use: de, population: 3}"), "3 individuals are too few");
  refused(of("stages", "{use: de, populaton: 3}"), "did you mean 'population'?");
}

TEST_CASE("with immediate updating a trial is made from the winners before it") {
  const std::string halving =
      "population: 5, strategy: {crossover: none, mutation: {type: formula, v: best/2}}}";
  Traced immediate("{updating: immediate, " + halving, 12);
  Traced deferred("{" + halving, 12);
  const double best = std::ranges::min(immediate.finish().batches[0]);
  REQUIRE(immediate.batches.size() == 8);
  for (std::size_t k = 1; k < 8; ++k)
    CHECK(immediate.batches[k] == std::vector{best / std::pow(4, k)});
  CHECK(deferred.finish().batches[1] == std::vector(5, best / 4));
}

}  // namespace
}  // namespace deft::test
