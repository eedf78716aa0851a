#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "plugins/drive.hpp"
#include "study/experiment/single_run.hpp"

namespace deft::test {
namespace {

double median_evaluations(const std::string& yaml, std::size_t function, std::size_t dimension) {
  const Algorithm tested = algorithm(yaml, {dimension, 100'000});
  std::vector<std::size_t> counts;
  for (std::uint64_t instance = 1; instance <= 11; ++instance) {
    const auto objective = problem("bbob", function, dimension, instance);
    counts.push_back(
        run_once(tested, *objective, {100'000, instance, 1e-8}).value().summary.evaluations);
  }
  std::sort(counts.begin(), counts.end());
  return static_cast<double>(counts[5]);
}

/// Its axes are 1000 times as long as each other, and askew. The optimum is at (1, 1, …).
Fitness valley(std::span<const double> x) {
  double sum = 0;
  for (const double coordinate : x) sum += coordinate - 1;
  return {bowl(x).value + 1e6 * sum * sum};
}

TEST_CASE("CMA-ES needs the evaluations of ModularCMAES, within 15 %") {
  CHECK(median_evaluations("use: cma-es", 1, 10) / 1376 ==
        doctest::Approx(1).scale(0).epsilon(0.15));
  CHECK(median_evaluations("use: cma-es", 10, 10) / 4621 ==
        doctest::Approx(1).scale(0).epsilon(0.15));
}

TEST_CASE("the active update and the diagonal form each pay where they should") {
  CHECK(median_evaluations("use: cma-es", 11, 10) <
        0.7 * median_evaluations("{use: cma-es, strategy: {active: false}}", 11, 10));
  CHECK(median_evaluations("{use: cma-es, strategy: {covariance: diagonal}}", 2, 10) <
        0.7 * median_evaluations("use: cma-es", 2, 10));
  CHECK(Drive("use: cma-es", cube(201, -5, 5), 20'000).until(bowl, 1e-3).best.value <= 1e-3);
}

TEST_CASE("CMA-ES reaches an optimum in a corner, on a face and just inside") {
  CHECK(Drive("use: cma-es", cube(10, -5, 0), 2000).until(bowl, 10).best.value == 10);
  CHECK(Drive("use: cma-es", cube(6, -5, 1.001), 8000).until(valley, 1e-8).best.value <= 1e-8);
  const Bounds face(std::vector{2.0, -5.0, -5.0, -5.0}, std::vector{5.0, 5.0, 5.0, 5.0});
  const double least = 1 + 1e6 / (1 + 3e6);
  CHECK(Drive("use: cma-es", face, 6000).until(valley, least + 1e-8).best.value <= least + 1e-8);
}

TEST_CASE("CMA-ES does not stick to a bound if the optimum is inside") {
  constexpr std::size_t dimension = 50;
  // Each coordinate of the optimum is 1 from a bound, so one that sticks costs 1 at least.
  const auto pointed = [](std::span<const double> x) {
    const auto offset = [&](std::size_t j) { return x[j] - (j % 3 == 0 ? 4 : -4); };
    double mean = 0;
    for (std::size_t j = 0; j < dimension; ++j) mean += offset(j) / dimension;
    double sum = 0;
    for (std::size_t j = 0; j < dimension; ++j) sum += std::abs(offset(j) - 2 * mean);
    return Fitness{sum};
  };
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    CHECK(Drive("use: cma-es", cube(dimension, -5, 5), 7000, seed).until(pointed, 0).best.value <
          0.5);
  }
}

TEST_CASE("the units of the variables and of the values do not matter to CMA-ES") {
  const std::vector<double> units{0x1p-400, 0x1p-20, 1, 0x1p400};
  std::vector<double> upper;
  upper.reserve(units.size());
  for (const double unit : units) upper.push_back(8 * unit);
  const auto scaled = [&](std::span<const double> x) {
    std::vector<double> plain(x.size());
    for (std::size_t j = 0; j < x.size(); ++j) plain[j] = x[j] / units[j];
    return Fitness{0x1p-100 * bowl(plain).value};
  };
  Drive odd("use: cma-es", Bounds(std::vector<double>(4, 0), upper), 5000);
  Drive usual("use: cma-es", cube(4, 0, 8), 5000);
  CHECK(odd.until(scaled, 0x1p-130).evaluations == usual.until(bowl, 0x1p-30).evaluations);
  CHECK(odd.engine.run().best.value == 0x1p-100 * usual.engine.run().best.value);
}

TEST_CASE("CMA-ES follows constraints, and crosses plateaus") {
  const auto constrained = [](std::span<const double> x) {
    return Fitness{bowl(x).value, std::max(0.0, 8 - x[0] - x[1])};
  };
  Drive limited("use: cma-es", cube(4, -5, 5), 20'000);
  CHECK(limited.until(constrained, 18 + 1e-6).best <= Fitness{18 + 1e-6});
  const auto whole = [](std::span<const double> x) {
    std::vector<double> rounded(x.size());
    std::transform(x.begin(), x.end(), rounded.begin(), [](double y) { return std::round(y); });
    return bowl(rounded);
  };
  CHECK(Drive("use: cma-es", cube(12, -50, 50), 10'000).until(whole, 0).best.value == 0);
}

TEST_CASE("CMA-ES restarts when it breaks down, and proposes no NaN") {
  const std::vector<Landscape> hostile{[](auto) { return Fitness{1}; },
                                       [](auto) { return Fitness{std::nan("")}; },
                                       [](auto x) { return Fitness{std::abs(x[0] - x[1]) / 4}; },
                                       [](auto x) { return Fitness{x[0] / 2}; }};
  const std::string stubborn = "{use: cma-es, strategy: {value_tolerance: 0, step_tolerance: 0}}";
  for (const Landscape& landscape : hostile) {
    for (const double half : {1e-300, 1.0, 8e307}) {
      CHECK(Drive(stubborn, cube(2, -half, half), 6000).until(landscape, -HUGE_VAL).restarts > 0);
    }
  }
}

TEST_CASE("IPOP doubles its population, and BIPOP gives as much to small runs") {
  const auto batches_of = [](const char* yaml) {
    Drive drive(yaml, cube(2, -5, 5), 30'000);
    std::set<std::size_t> sizes;
    double small = 0;
    while (drive.engine.run().restarts < 4) {
      const std::size_t size = drive.step(bowl).size();
      sizes.insert(size);
      if (size < drive.engine.run().seats) small += static_cast<double>(size);
    }
    return std::pair(sizes, small / static_cast<double>(drive.engine.run().evaluations));
  };
  CHECK(batches_of("use: cma-es").first == std::set<std::size_t>{6});
  CHECK(batches_of("use: ipop-cma-es").first == std::set<std::size_t>{6, 12, 24, 48, 96});
  CHECK(batches_of("use: bipop-cma-es").second == doctest::Approx(0.5).scale(1).epsilon(0.06));
}

TEST_CASE("CMA-ES starts where it is handed good points, with their spread") {
  Matrix starts(8, 5);
  Random random(1);
  for (std::size_t k = 0; k < starts.size(); ++k) {
    for (double& x : starts[k]) x = random.normal(3, 1e-3);
  }
  const auto reach = [&](const std::string& settings) {
    Drive drive("{use: cma-es, strategy: {" + settings + "}}", cube(5, -5, 5), 100);
    drive.engine.start_from(starts.rows());
    drive.step(bowl);
    double farthest = 0;
    for (const auto& point : drive.step(bowl))
      farthest = std::max(farthest, std::abs(point[0] - 3));
    return farthest;
  };
  CHECK(reach("start: best") < 0.01);
  CHECK(reach("start: weighted") < 0.01);
  CHECK(reach("step: 0.1") > 0.5);
}

TEST_CASE("CMA-ES does not restart a population that it shares") {
  Drive drive("{population: 12, strategy: {type: composite, of: [cma-es, jade]}}", cube(2, -5, 5),
              10'000);
  CHECK(drive.until(bowl, -1).restarts == 0);
  CHECK(drive.engine.run().best.value < 1e-20);
}

TEST_CASE("the cma mutation alone solves an askew valley") {
  Drive drive(
      "{population: 40, strategy: {mutation: cma, "
      "crossover: none}}",
      cube(5, -5, 5), 20'000);
  CHECK(drive.until(valley, 1e-8).best.value <= 1e-8);
}

}  // namespace
}  // namespace deft::test
