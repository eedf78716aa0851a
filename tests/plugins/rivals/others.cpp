#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "plugins/drive.hpp"
#include "support/workbench.hpp"

namespace deft::test {
namespace {

std::size_t differences(std::span<const double> x, Point y) {
  std::size_t count = 0;
  for (std::size_t j = 0; j < x.size(); ++j) count += x[j] != y[j] ? 1U : 0U;
  return count;
}

TEST_CASE("each rival solves a shifted bowl, or comes as near as it can") {
  for (const char* name : {"pso", "clpso", "abc", "tlbo", "j2020", "aepd-jade", "lshade-spacma"}) {
    CAPTURE(name);
    Drive drive(std::string("use: ") + name, cube(4, -5, 10), 30'000);
    CHECK(drive.until(bowl, 1e-8).best.value <= 1e-8);
  }
  for (const char* yaml : {"use: gwo", "use: woa"}) {
    CHECK(Drive(yaml, cube(4, -5, 10), 30'000).until(bowl, 1e-4).best.value <= 1e-4);
  }
}

TEST_CASE("on the sphere GWO and WOA are as precise as published, but only at the origin") {
  const auto centred = [](std::span<const double> x) {
    return Fitness{std::inner_product(x.begin(), x.end(), x.begin(), 0.0)};
  };
  for (const auto& [name, published] : {std::pair("gwo", 1.99e-85), {"woa", 5.63e-190}}) {
    const std::string yaml = std::string("{population: 100, use: ") + name + "}";
    CHECK(Drive(yaml, cube(30, -100, 100), 100'100).until(centred, published).best.value <=
          published);
    CHECK(Drive(yaml, cube(30, -100, 100), 20'100).until(bowl, 0).best.value > 1e-6);
  }
}

TEST_CASE("in its paper's order, HDEMCO's particle k knows only the first k trials") {
  const auto second_particle = [](std::size_t winner) {
    Drive drive("{use: hdemco-printed, population: 6}", cube(3, -100, 100), 100);
    drive.step([](auto) { return Fitness{0}; });
    // In the first generation the particles do not move.
    for (std::size_t k = 0; k < 12; ++k) drive.step([](auto) { return Fitness{1}; });
    for (std::size_t k = 0; k < 6; ++k) {
      REQUIRE(drive.step([&](auto) { return Fitness{k == winner ? -1.0 : 1.0}; }).size() == 1);
    }
    drive.step([](auto) { return Fitness{1}; });
    return drive.step(bowl);
  };
  CHECK(second_particle(5) == second_particle(6));
  CHECK(second_particle(0) != second_particle(6));
}

TEST_CASE("HDEMCO's particles can be evaluated where they start") {
  const auto first_particle = [](const std::string& keys) {
    Drive drive("{use: hdemco, population: 6, strategy: {of: {multi-cross: {" + keys + "}}}}",
                cube(3, -100, 100), 100);
    drive.step(bowl);
    return drive.step(bowl).at(6);
  };
  CHECK(first_particle("c: 1, evaluate_start: true") ==
        first_particle("c: 2, evaluate_start: true"));
  CHECK(first_particle("c: 1") != first_particle("c: 2"));
}

TEST_CASE("pbest can come from the whole population, while the donors come from a subpopulation") {
  // With F = 1 and all members but the best two at 0, a mutant is pbest plus a difference.
  const auto mutants_at_zero = [](const std::string& source) {
    Drive drive(
        "{population: 60, strategy: {type: multi-population, reward: 0, of: [&child {type: de, "
        "crossover: none, adaptation: {type: fixed, F: 1}, mutation: {type: current-to-pbest/1, p: "
        "0, "
        "archive: 0, pbest_from: " +
            source + "}}, *child, *child]}}",
        cube(1, -9, 9), 200);
    Matrix starts(60, 1);
    starts[0][0] = starts[1][0] = 1;
    drive.engine.start_from(starts.rows());
    drive.step(bowl);
    return std::ranges::count(drive.step(bowl), std::vector{0.0});
  };
  CHECK(mutants_at_zero("group") >= 20);
  CHECK(mutants_at_zero("population") < 10);
}

TEST_CASE("IDE's trials keep their own donors under immediate updating") {
  const auto trials_of = [](const std::string& updating) {
    Drive drive("{use: ide, population: 8, strategy: {crossover: none, repair: clip}, updating: " +
                    updating + "}",
                cube(3, -100, 100), 16);
    drive.step(bowl);
    std::vector<std::vector<double>> trials;
    while (!drive.engine.spent()) {
      for (auto& trial : drive.step([](auto) { return failed; })) trials.push_back(trial);
    }
    return trials;
  };
  CHECK(trials_of("immediate") == trials_of("deferred"));
}

TEST_CASE("a particle keeps to its speed limit") {
  Drive drive("{use: pso, strategy: {speed: 0.01}}", cube(3, -50, 50), 2000);
  auto before = drive.step(bowl);
  double fastest = 0;
  while (!drive.engine.spent()) {
    const auto now = drive.step(bowl);
    for (std::size_t k = 0; k < now.size(); ++k) {
      fastest = std::max(fastest, std::abs(now[k][0] - before[k][0]));
    }
    before = now;
  }
  CHECK(fastest == doctest::Approx(1));
}

TEST_CASE("a bee changes one coordinate, and a scout replaces a member however poor it is") {
  Drive drive("{use: abc, population: 5, strategy: {limit: 3}}", cube(6, -5, 5), 1000);
  const auto first = drive.step([](auto) { return Fitness{0}; });
  const Group& members = drive.engine.population();
  const auto worse = [](auto) { return Fitness{1}; };
  const auto employed = drive.step(worse);
  for (std::size_t k = 0; k < employed.size(); ++k)
    CHECK(differences(employed[k], members[k].x) == 1);
  for (int batch = 0; batch < 40; ++batch) drive.step(worse);
  for (std::size_t k = 0; k < members.size(); ++k) {
    CHECK(members[k].fitness.value == 1);
    CHECK(differences(first[k], members[k].x) == 6);
  }
}

TEST_CASE("AEPD scatters a converged population, but for its best member") {
  Drive drive("use: aepd-jade", cube(2, -5, 5), 10'000);
  while (drive.step(bowl).size() == 20) REQUIRE(!drive.engine.spent());
  const Group& members = drive.engine.population();
  CHECK(members[members.ranking().front()].fitness.value < 1e-5);
  CHECK(members[members.ranking()[10]].fitness.value > 1);
}

TEST_CASE("in j2020's big population a trial can replace only the nearest member") {
  constexpr std::size_t big = 42;
  for (const double scale : {1.0, 1e-140}) {
    Drive drive("use: j2020", cube(6, -5 * scale, 5 * scale), 6000);
    const auto landscape = [&](std::span<const double> x) {
      return Fitness{std::abs(x[0] * x[1] + x[2] * x[3] - x[4] * x[5]) / scale / scale};
    };
    const auto member = [&](std::size_t i) {
      const double* x = drive.engine.population()[i].x.data();
      return std::vector(x, x + 6);
    };
    std::size_t replaced = 0;
    for (drive.step(landscape); !drive.engine.spent();) {
      // A member that comes from outside must not go unnoticed.
      if (drive.engine.run().evaluations % 50 == 0) {
        drive.engine.admit({drive.engine.population()[big].x, drive.engine.population()[3].fitness},
                           3);
      }
      std::vector<std::vector<double>> before(big);
      for (std::size_t i = 0; i < big; ++i) before[i] = member(i);
      const auto trials = drive.step(landscape);
      const auto distance = [&](const std::vector<double>& x) {
        return std::transform_reduce(x.begin(), x.end(), trials[0].begin(), 0.0, std::plus(),
                                     [](double a, double b) { return (a - b) * (a - b); });
      };
      for (std::size_t i = 0; trials.size() == 1 && i < big; ++i) {
        if (member(i) == before[i]) continue;
        ++replaced;
        CHECK(distance(before[i]) <=
              (1 + 1e-14) * distance(std::ranges::min(before, {}, distance)));
      }
    }
    CHECK(replaced > 100);
  }
}

TEST_CASE("eigen crossover can take its axes from the members nearest to the best") {
  Workbench bench(4);
  Matrix members(4, 4);
  members[1][0] = members[1][1] = 5;  // second best, and far along (1, 1)
  members[2][0] = 1;                  // nearest, along the first coordinate
  members[3][2] = 9;
  for (std::size_t i = 0; i < 4; ++i) {
    bench.group.replace(i, {Point(members[i]), {static_cast<double>(i)}, i});
  }
  for (Control& control : bench.controls) control.CR = 0;
  const auto longest_step = [&](const std::string& which) {
    const auto crossover =
        bench.make<Crossover>("{type: eigen, share: 0.5, members: " + which + "}");
    double longest = 0;
    for (int round = 0; round < 50; ++round) {
      bench.fill_points(0);
      bench.points[0][0] = 1;
      crossover->cross(bench.brood());
      longest = std::max(longest, bench.points[0][0]);
    }
    return longest;
  };
  CHECK(longest_step("nearest") == doctest::Approx(1));
  CHECK(longest_step("best") == doctest::Approx(0.5));
}

TEST_CASE("eigen crossover's axes are orthonormal, also for a flat or tiny population") {
  for (const std::size_t size : {2U, 3U, 9U, 31U}) {
    for (const double scale : {0.0, 1e-170, 1e-9, 1.0}) {
      Workbench bench(size);
      Matrix members(size, size);
      for (std::size_t i = 0; i < size; ++i) {
        for (double& x : members[i]) x = scale * bench.run.random.normal();
        bench.group.replace(i, {Point(members[i]), {1}, i});
      }
      for (Control& control : bench.controls) control.CR = 1;
      bench.fill_points(2);
      bench.make<Crossover>("{type: eigen, share: 0.5}")->cross(bench.brood());
      for (const double x : bench.point(size - 1)) CHECK(std::abs(x - 2) < 1e-12);
    }
  }
}

}  // namespace
}  // namespace deft::test
