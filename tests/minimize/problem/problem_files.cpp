// Formulas, constraints and what a problem file may not say.
#include <doctest/doctest.h>

#include <cmath>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "minimize/models.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

Evaluation evaluated(const std::string& rest, const std::vector<double>& x) {
  const Node root = parse_yaml(
      "variables: [{name: x, lower: -9, upper: 9}, {name: v, size: 2, lower: -9, upper: 9}]\n" +
      rest);
  return evaluation_of(ProblemFile(&host(), root), x);
}

double value_of(const std::string& formula) {
  return evaluated("objective: {formula: \"" + formula + "\"}", {2, 3, -4}).value;
}

double violation_of(const std::string& constraint) {
  return evaluated(
             "objective: {formula: x}\ntolerance: 0.25\nconstraints: [\"" + constraint + "\"]",
             {2, 3, -4})
      .violation;
}

void refuses(const std::string& yaml, const char* message) {
  CHECK_THROWS_WITH_AS(ProblemFile(&host(), parse_yaml(yaml, "test.yaml")),
                       doctest::Contains(message), BadInput);
}

TEST_CASE("a formula gives the same bits for a batch of any size as for one point") {
  const ProblemFile problem(&host(), parse_yaml(R"yaml(
variables: [{name: x, lower: -9, upper: 9}, {name: v, size: 40, lower: -9, upper: 9}]
objective: {formula: "sum(i*(v - x)^2) + (x > 0 ? sqrt(v[1]) : x*x/max(v)) + prod(cos(v)) - x"})yaml"));
  Random random(1);
  for (const std::size_t size : {1U, 5U, 128U, 131U, 300U}) {
    std::vector<Coordinates> points(size, Coordinates(41));
    for (Coordinates& x : points) std::ranges::generate(x, [&] { return random.uniform(-9, 9); });
    BatchResults results;
    results.reset(size, 0);
    problem.evaluator()->evaluate(std::vector<Values>(points.begin(), points.end()), results, {});
    for (std::size_t k = 0; k < size; ++k) {
      const Evaluation alone = evaluation_of(problem, points[k]);
      CHECK(
          (alone.error.empty() ? results.values[k] == alone.value : std::isnan(results.values[k])));
    }
  }
}

TEST_CASE("formulas follow the usual rules") {
  CHECK(value_of("-x^2") == -4);
  CHECK(value_of("x**3^2") == 512);
  CHECK(value_of("hypot(v[1], v[2]) + log(e) + max(x, 1, 0)") == 8);
  CHECK(value_of("v[2] < 0 ? 1/4 : 7") == 0.25);
  CHECK(contains(evaluated("objective: {formula: \"max(1, sqrt(x))\"}", {-1, 0, 0}).error, "NaN"));
}

TEST_CASE("a constraint is broken by the distance between its sides") {
  CHECK(violation_of("x <= 2") == 0);
  CHECK(violation_of("x < 2") > 0);
  CHECK(violation_of("x >= v[1] + 2") == 3);
  CHECK(violation_of("3 <= x <= 0.5") == 2.5);
  CHECK(violation_of("x == 2.2") == 0);
  CHECK(violation_of("x = v[1]") == 0.75);
}

TEST_CASE("a bad variable is named") {
  const auto variable = [](const std::string& keys) {
    return "objective: {formula: mass}\nvariables:\n  - {name: mass, " + keys + "}";
  };
  refuses(variable("lower: 2, upper: 1"),
          "test.yaml:3: variables: variable 'mass': the bounds [2, 1] are reversed");
  refuses(variable("lower: 0, upper: .inf"), "variable 'mass'");
  refuses(variable("lower: 0, upper: 1e999"), "variable 'mass'");
  refuses(variable("lower: -1e308, upper: 1e308"), "overflows");
  refuses(variable("lower: 0.2, upper: 0.8, type: integer"),
          "variable 'mass': the bounds [0.2, 0.8] hold no integer");
  refuses(variable("lower: 0, upper: 1, start: 2"), "variable 'mass': the start 2 is outside");
  refuses(variable("lower: 0, upper: 1, type: integr"), "did you mean 'integer'?");
  refuses(variable("size: 3, lower: [0, 0], upper: 1"), "a list of 3, found 2");
}

TEST_CASE("so is a bad word in a formula") {
  const std::string mass = "variables: [{name: mass, lower: 0, upper: 1}]\n";
  refuses(mass + "objective: {formula: mas + 1}", "unknown name 'mas'; did you mean 'mass'?");
  refuses(mass + "objective: {formula: mass = 1}", "cannot assign");
  refuses(mass + "objective: {formula: \"1,5*mass\"}", "decimal point");
  refuses(mass + "objective: {formula: mass}\nconstraints: [mass + 1]", "expected a comparison");
  refuses(mass + "objective: {formula: mass}\nconstraints: [size <= 1]",
          "test.yaml:3: constraints: unknown name 'size'");
  refuses(mass + "objective: lennard-jones", "three variables for each atom");
}

TEST_CASE("a formula may be pasted from a paper") {
  const Scratch folder;
  const Json result =
      solved({folder.write("p.yaml",
                           "variables: {name: τ, lower: −5, upper: 5}\n"
                           "objective:\n  formula: (τ\u00a0− π)² × 2·10⁻¹\nconstraints: [τ ≥ 0]")});
  CHECK(result["x"]["τ"].get<double>() == doctest::Approx(3.14159265));
}

TEST_CASE("a vector's sum can be a constraint") {
  const Scratch folder;
  const Json result =
      solved({folder.write("p.yaml", R"(variables: {name: w, size: 3, lower: 0, upper: 1}
objective: {formula: sum(i*w^2)}
constraints: [sum(w) == 1])")});
  CHECK(result["best"].get<double>() == doctest::Approx(6.0 / 11).epsilon(1e-3));
}

}  // namespace
}  // namespace deft::test
