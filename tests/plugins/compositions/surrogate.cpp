// A model that picks among the children's trials. tests/host/engine runs it in random trees.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "plugins/drive.hpp"

namespace deft::test {
namespace {

/// Its axes are askew, and the longest is a thousand times the shortest.
Fitness askew_valley(std::span<const double> x) {
  double sum = 0;
  double partial = 0;
  for (const double each : x) sum = 30 * sum + std::pow(partial += each - 1, 2);
  return {sum};
}

double median_best(const std::string& yaml, const Landscape& landscape, std::size_t budget) {
  std::vector<double> values;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    Drive drive(yaml, cube(5, -5, 5), budget, seed);
    const Fitness best = drive.until(landscape, -HUGE_VAL).best;
    values.push_back(best.violation == 0 ? best.value : HUGE_VAL);
  }
  std::ranges::sort(values);
  return values[2];
}

std::string screened(const std::string& children, const std::string& keys = "") {
  return fmt::format("{{population: 18, strategy: {{type: surrogate, of: [{}], {}}}}}", children,
                     keys);
}

TEST_CASE("a surrogate spares evaluations, for CMA-ES and for DE") {
  CHECK(median_best(screened("cma-es"), askew_valley, 250) < 1e-6);
  CHECK(median_best("use: cma-es", askew_valley, 250) > 1);
  CHECK(median_best(screened("jade"), bowl, 200) <
        median_best("{use: jade, population: 18}", bowl, 200) / 2);
}

TEST_CASE("a batch has as many distinct trials as it is told to evaluate") {
  Drive drive(screened("cma-es, jade", "evaluate: 7, generations: 3"), cube(5, -5, 5), 1000);
  drive.step(bowl);
  for (int round = 0; round < 10; ++round) {
    auto points = drive.step(bowl);
    std::ranges::sort(points);
    CHECK(points.size() == 7);
    CHECK(std::adjacent_find(points.begin(), points.end()) == points.end());
  }
  const auto children = drive.engine.contributions();
  CHECK(children[0].evaluations > 0);
  CHECK(children[1].evaluations > 0);
  CHECK(children[0].evaluations + children[1].evaluations == 70);
}

TEST_CASE("no prediction ever enters the population") {
  Drive drive(screened("l-shade, cma-es", "generations: 4"), cube(5, -5, 5), 150);
  while (!drive.engine.spent()) {
    drive.step(askew_valley);
    for (const Member& member : drive.engine.population().members()) {
      REQUIRE(member.fitness == askew_valley({member.x.data(), 5}));
    }
  }
}

TEST_CASE("the model copes with constraints, failures, plateaus and any size of values") {
  const auto fenced = [](std::span<const double> x) {
    return Fitness{bowl(x).value, std::max(0.0, x[0])};
  };
  CHECK(median_best(screened("cma-es"), fenced, 300) < 1.2);
  const auto walled = [](std::span<const double> x) { return x[0] > 1.5 ? failed : bowl(x); };
  CHECK(median_best(screened("cma-es"), walled, 200) < 1e-3);
  const auto level = [](std::span<const double> /*x*/) { return Fitness{3}; };
  CHECK(median_best(screened("cma-es"), level, 100) == 3);
  for (const double scale : {1e-200, 1e200}) {
    const auto scaled = [=](std::span<const double> x) { return Fitness{scale * bowl(x).value}; };
    CHECK(median_best(screened("cma-es"), scaled, 120) < 1e-4 * scale);
  }
}

TEST_CASE("a child's restart is that of the run, and the model begins anew") {
  Drive drive(screened("{type: restart, of: [jade], when: g > 10, growth: 1}"), cube(3, -5, 5), 90);
  CHECK(drive.until(bowl, 0).restarts == 3);
}

}  // namespace
}  // namespace deft::test
