// What can be checked without the official data.
#include <doctest/doctest.h>

#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "host/primitives/vector_target.hpp"
#include "support/classic_formulas.hpp"
#include "support/distribution.hpp"
#include "support/fixtures.hpp"

namespace deft::test {
namespace {

Matrix random_points(const Bounds& bounds, std::size_t count, double reach = 1) {
  Random random(11);
  Matrix points(count, bounds.dimension());
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t j = 0; j < bounds.dimension(); ++j)
      points[k][j] = reach * bounds.across(j, random.uniform());
  }
  return points;
}

std::vector<Fitness> values_of(const Problem& objective, ConstRows points,
                               Random* noise = nullptr) {
  std::vector<Fitness> results(points.size());
  objective.evaluate(points, results, noise);
  return results;
}

void each_function(const std::function<void(const std::string&, std::size_t)>& check) {
  for (const std::string suite :
       {"bbob", "cec2005", "cec2014", "cec2017", "cec2020", "cec2022", "classic"}) {
    const std::size_t count = make_suite(*registry().find(Suite::kind, suite))->functions();
    for (std::size_t function = 1; function <= count; ++function) {
      CAPTURE(suite);
      CAPTURE(function);
      check(suite, function);
    }
  }
}

TEST_CASE("the classic functions equal their textbook formulas on every vector target") {
  const auto formulas = textbook::formulas();
  REQUIRE(formulas.size() == 32);
  for (const VectorTarget target : available_vector_targets()) {
    use_vector_target(target);
    for (std::size_t function = 1; function <= formulas.size(); ++function) {
      CAPTURE(function);
      const auto objective = problem("classic", function, 13, std::nullopt);
      for (const double reach : {1e-3, 1.0, 1.5}) {
        const Matrix points = random_points(objective->bounds(), 9, reach);
        const auto results = values_of(*objective, points.rows());
        for (std::size_t k = 0; k < points.size(); ++k) {
          const double expected = formulas[function - 1]({points[k].begin(), points[k].end()});
          REQUIRE(results[k].value + objective->bias() == doctest::Approx(expected).epsilon(1e-9));
        }
      }
    }
  }
}

TEST_CASE("the classic optima are exact, and tiny errors stay visible") {
  const std::map<std::size_t, double> optima{{13, -0.5}, {15, 1},  {25, -1}, {26, -1},
                                             {29, 1},    {31, -1}, {32, 1}};
  for (std::size_t function = 1; function <= 32; ++function) {
    CAPTURE(function);
    const std::vector x(30, optima.contains(function) ? optima.at(function) : 0.0);
    CHECK(value_at(*problem("classic", function, 30, std::nullopt), x) == 0);
  }
  const auto exponential = problem("classic", 11, 2, std::nullopt);
  CHECK(exponential->bias() == -1);
  CHECK(value_at(*exponential, {1e-14, 1e-14}) / 1e-28 == doctest::Approx(1));
}

TEST_CASE("generated instances have finite errors in any dimension, near and far") {
  each_function([](const std::string& suite, std::size_t function) {
    for (const std::size_t dimension : {1U, 2U, 3U, 7U, 11U, 45U}) {
      CAPTURE(dimension);
      if (suite == "bbob" && dimension == 1) continue;
      const auto objective = problem(suite, function, dimension);
      // BBOB's asymmetry grows like x^√x.
      for (const double reach : {1.0, suite == "bbob" ? 20.0 : 100.0}) {
        for (const Fitness& result :
             values_of(*objective, random_points(objective->bounds(), 5, reach).rows())) {
          REQUIRE(std::isfinite(result.value));
          REQUIRE(result.value >= 0);
        }
      }
    }
  });
}

TEST_CASE("a value depends on neither the point's place, the padding, nor AVX2 against AVX-512") {
  each_function([](const std::string& suite, std::size_t function) {
    std::vector<std::vector<Fitness>> wide;
    for (const VectorTarget target : available_vector_targets()) {
      use_vector_target(target);
      const auto objective = problem(suite, function, 21);
      Matrix points = random_points(objective->bounds(), 19);
      for (std::size_t k = 0; k < points.size(); ++k)
        std::fill_n(points[k].data() + 21, 3, std::nan(""));
      const auto results = values_of(*objective, points.rows());
      for (std::size_t k = 0; k < points.size(); ++k) {
        REQUIRE(results[k].value == value_at(*objective, {points[k].begin(), points[k].end()}));
      }
      if (target != VectorTarget::baseline) wide.push_back(results);
    }
    if (wide.size() == 2) CHECK(wide[0] == wide[1]);
  });
}

TEST_CASE("instances differ from each other") {
  each_function([](const std::string& suite, std::size_t function) {
    const std::vector x(10, 0.123);
    CHECK(value_at(*problem(suite, function, 10, 1), x) !=
          value_at(*problem(suite, function, 10, 2), x));
  });
}

// Stored results name an instance by its number. These values are from each suite's first release.
TEST_CASE("a generated instance never changes") {
  const std::vector x(10, 1.0);
  CHECK(value_at(*problem("cec2014", 30, 10, 7), x) ==
        doctest::Approx(199647625.453438).epsilon(1e-11));
  CHECK(value_at(*problem("cec2017", 13, 10, 7), x) ==
        doctest::Approx(6791360735.21082).epsilon(1e-11));
  CHECK(value_at(*problem("cec2005", 12, 10, 7), x) ==
        doctest::Approx(203481.877656991).epsilon(1e-11));
  CHECK(value_at(*problem("classic", 1, 10, 7), x) ==
        doctest::Approx(29285.0671978163).epsilon(1e-11));
  CHECK(value_at(*problem("cec2020", 6, 10, 7), x) ==
        doctest::Approx(1014.02336059207).epsilon(1e-11));
  CHECK(value_at(*problem("cec2022", 11, 10, 7), x) ==
        doctest::Approx(4373.33033253166).epsilon(1e-11));
  CHECK(value_at(*problem("cec2006", 7, 10, 7), x) ==
        doctest::Approx(1299.6937909319).epsilon(1e-11));
}

TEST_CASE("a generated rotation keeps lengths") {
  // Second differences of Σ wᵢzᵢ² add up to 2 Σ wᵢ under any orthogonal matrix.
  const auto discus = problem("cec2014", 3, 17);
  double trace = 0;
  for (std::size_t j = 0; j < 17; ++j) {
    std::vector x(17, 0.0);
    for (const double step : {-1.0, 0.0, 1.0}) {
      x[j] = step;
      trace += (step == 0 ? -2 : 1) * value_at(*discus, x);
    }
  }
  CHECK(trace == doctest::Approx(2 * (1e6 + 16)).epsilon(1e-9));
}

/// Many noisy values at one point, and the value without noise.
std::pair<std::vector<double>, double> noisy_values(const std::string& suite,
                                                    std::size_t function) {
  const auto objective = problem(suite, function, 10);
  const Matrix origins(20'000, 10);
  Random noise(1);
  std::vector<double> values;
  for (const Fitness& result : values_of(*objective, origins.rows(), &noise))
    values.push_back(result.value);
  return {values, value_at(*objective, std::vector(10, 0.0))};
}

TEST_CASE("noise has its distribution, and only the noisy functions have any") {
  for (const auto& [function, level] : {std::pair(4U, 0.4), {17U, 0.2}}) {
    const auto noisy = noisy_values("cec2005", function);
    CHECK(follows(noisy.first, [&, scale = level](double x) {
      return 2 * normal_cdf(x / noisy.second, 1, scale) - 1;
    }));
  }
  const auto quartic = noisy_values("classic", 14);
  CHECK(follows(quartic.first, [&](double x) { return x - quartic.second; }));

  const auto both_ways = noisy_values("cec2005", 24);
  const auto lower = std::count_if(both_ways.first.begin(), both_ways.first.end(),
                                   [&](double value) { return value < both_ways.second; });
  CHECK(about_as_likely(static_cast<double>(lower), 20'000, 0.5));
  const auto quiet = noisy_values("cec2005", 16);
  CHECK(quiet.first == std::vector(20'000, quiet.second));
}

TEST_CASE("CEC2005 F7 and F25 start in a box but have no bounds") {
  for (const auto& [function, start] : {std::pair(7U, 0.0), {25U, 2.0}}) {
    const auto objective = problem("cec2005", function, 10);
    CHECK(objective->bounds().start_lower()[9] == start);
    CHECK(std::isinf(objective->bounds().lower()[9]));
    CHECK(std::isinf(objective->bounds().upper()[9]));
  }
}

TEST_CASE("each function of a bundled suite has a name of its own") {
  for (const char* name :
       {"bbob", "classic", "cec2005", "cec2006", "cec2014", "cec2017", "cec2020", "cec2022"}) {
    const auto suite = host().suite_with(name, 1);
    const auto& names = dynamic_cast<const FunctionNames&>(*suite);
    std::set<std::string> seen{""};
    for (std::size_t function = 1; function <= suite->functions(); ++function) {
      const std::string own = names.name_of(function);
      CHECK_MESSAGE(seen.insert(own).second, name, function);
      for (const char* kind : {"hybrid", "composition"})
        CHECK(own.starts_with(kind) == (suite->category(function) == kind));
    }
  }
}

}  // namespace
}  // namespace deft::test
