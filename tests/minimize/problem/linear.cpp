// Linear constraints, which are met by construction.
#include <cmath>
#include <numeric>

#include "host/config/yaml.hpp"
#include "minimize/history/history.hpp"
#include "minimize/models.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft::test {
namespace {

std::vector<Linear> linear_in(const std::string& constraint) {
  const ProblemFile problem(&host(), parse_yaml(R"(variables:
  - {name: x, size: 2, lower: 0, upper: 1}
  - {name: g, lower: 4, upper: 4}
  - {name: c, choices: [a, b]}
objective: {formula: "x[1]"}
constraints: [")" + constraint + "\"]"));
  return problem.model().constraints.linear();
}

TEST_CASE("a comparison is linear if it has only sums and constant factors") {
  const auto found = linear_in("1 <= -(3*x[1] - x[2]/g) + sqrt(g)*sum(i*x) == 2*x[1]");
  REQUIRE(found.size() == 2);
  CHECK(found[0].form.slopes == std::vector<double>{1, -4.25, 0, 0});
  CHECK(found[0].form.offset == 1);
  CHECK(found[1].form.slopes == std::vector<double>{-3, 4.25, 0, 0});
  CHECK(found[1].is_equality);
  for (const char* other : {"x[1]*x[2] <= 1", "1/(1 + x[1]) <= 1", "abs(x[1]) <= 1", "x[1] <= c",
                            "x[1] <= (c == a ? 1 : 2)", "g <= 5", "x[1]/(g - 4) <= 1"}) {
    CHECK_MESSAGE(linear_in(other).empty(), other);
  }
}

TEST_CASE("a point goes to the nearest of a random polytope") {
  Random random(3);
  constexpr std::size_t size = 7;
  const Space space(std::vector<Variable>(size, {-1, 1}));
  const auto draw = [&] {
    std::vector<double> x(size);
    for (double& each : x) each = random.uniform(-1, 1);
    return x;
  };
  for (std::size_t round = 0; round < 150; ++round) {
    const std::vector<double> inside = draw();
    std::vector<Linear> planes;
    for (std::size_t i = 0; i <= round % 15; ++i) {
      Linear plane{{draw()}, i < round % 4};
      plane.form.offset = -plane.form(inside) - (plane.is_equality ? 0 : random.uniform(0, 0.3));
      planes.push_back(plane);
    }
    if (round % 2 == 1) planes.push_back(planes[0]);
    const Projection projection(space, planes);
    const std::vector<double> from = draw();
    std::vector<double> x = from;
    std::vector<double> other = draw();
    REQUIRE(projection.move(x, 0));
    REQUIRE(projection.move(other, 0));
    for (const Linear& plane : planes) {
      CHECK((plane.is_equality ? std::abs(plane.form(x)) - 1e-13 : plane.form(x)) <= 0);
    }
    // No step towards another feasible point comes closer.
    double approach = 0;
    for (std::size_t j = 0; j < size; ++j) approach += (from[j] - x[j]) * (other[j] - x[j]);
    CHECK(approach < 1e-9);
  }
}

/// Checks that every evaluated point was feasible, and returns the best value.
double best_of_feasible(const std::string& problem, const std::string& algorithm = "auto") {
  const Scratch folder;
  const Json result =
      solved({folder.write("p.yaml", problem), "--algorithm", algorithm, "--out", folder / "out"});
  const StoredHistory history = read_history(folder / "out");
  const auto is_feasible = [](const HistoryEntry* each) { return each->evaluation.violation == 0; };
  const auto entries = history.in_order();
  CHECK_MESSAGE(std::all_of(entries.begin(), entries.end(), is_feasible), problem);
  return result["best"].get<double>();
}

TEST_CASE("weights sum to 1 at every point, under any algorithm") {
  const std::string weights = R"(variables: {name: w, size: 20, lower: 0, upper: 1}
objective: {formula: sum(i*w^2)}
constraints: [sum(w) == 1]
tolerance: 1e-13
budget: 1000
)";
  double harmonic = 0;
  for (int i = 1; i <= 20; ++i) harmonic += 1.0 / i;
  CHECK(std::abs(best_of_feasible(weights) - 1 / harmonic) < 1e-9);
  for (const char* algorithm : {"jade", "cma-es", "pso", "hmjcde-immediate"}) {
    CHECK(best_of_feasible(weights + "parallel: 7", algorithm) < 1);
  }
}

TEST_CASE("the vertex of a linear programme is found") {
  CHECK(best_of_feasible(R"(variables: {name: x, size: 4, lower: 0, upper: 100}
objective: {formula: "3*x[1] + 5*x[2] + x[3] - x[4]"}
maximize: true
constraints: ["x[1] <= 4", "2*x[2] + x[3] <= 12", "3*x[1] + 2*x[2] + 2*x[3] < 18", "x[4] >= x[3]"]
budget: 200)") == doctest::Approx(36).epsilon(1e-7));
}

TEST_CASE("whole numbers, steps and log scales meet them too") {
  CHECK(best_of_feasible(R"(variables:
  - {name: n, size: 5, lower: 0, upper: 30, type: integer}
  - {name: s, lower: 0, upper: 4, step: 0.25}
  - {name: r, lower: 1e-3, upper: 10, scale: log}
objective: {formula: sum((n - 2*i)^2) + (s - 1)^2 + ln(r)^2}
constraints: [sum(n) == 25, s + r <= 2, sum(i*n) <= 120]
budget: 3000)") == doctest::Approx(5));
}

TEST_CASE(
    "constraints that contradict each other, and a start that breaks one, are left as they are") {
  const Scratch folder;
  const std::string problem = R"(variables: {name: x, size: 2, lower: 0, upper: 1, start: 1}
objective: {formula: sum(x)}
budget: 200
constraints: [sum(x) <= 0.5)";
  solved({folder.write("p.yaml", problem + "]"), "--out", folder / "out"});
  CHECK(read_history(folder / "out").in_order()[0]->x == std::vector<double>{1, 1});
  const Json result = solved({folder.write("p.yaml", problem + ", sum(x) >= 1]")});
  CHECK(result["violation"].get<double>() == doctest::Approx(0.5));
}

}  // namespace
}  // namespace deft::test
