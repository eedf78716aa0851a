// The parts that use each constraint's own value.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <deft/minimize.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

namespace deft::test {
namespace {

const char* const slsqp = "{population: 1, strategy: {type: refine, method: slsqp, hop: 0.1}}";
const std::vector<Variable> six(6, {-2, 2});

double total(Values x) { return std::accumulate(x.begin(), x.end(), 0.0); }
double off_sphere(Values x) { return std::inner_product(x.begin(), x.end(), x.begin(), -1.0); }

TEST_CASE("slsqp reaches a curved constraint from either side, whatever its units") {
  for (const double unit : {1e-9, 1.0, 1e9}) {
    for (const double start : {0.1, 1.9}) {
      const Result result =
          minimize(total, six,
                   {.algorithm = slsqp,
                    .starts = {std::vector(6, start)},
                    .budget = 300,
                    .inequalities = {[=](Values x) { return unit * off_sphere(x); }}});
      CHECK(result.feasible);
      CHECK(result.best + std::sqrt(6) < 1e-8);
    }
  }
}

TEST_CASE("slsqp meets an equality within the tolerance") {
  for (const double tolerance : {1e-4, 1e-10}) {
    const Result result = minimize(
        total, six,
        {.algorithm = slsqp, .budget = 400, .equalities = {off_sphere}, .tolerance = tolerance});
    CHECK(result.feasible);
    CHECK(std::abs(result.best + std::sqrt(6 * (1 + tolerance))) < 1e-8);
  }
}

TEST_CASE("slsqp copes with a constraint of six digits, and with points that fail") {
  const auto rounded = [](Values x) {
    return std::stod(fmt::format("{:g}", off_sphere(x) + 2)) - 2;
  };
  const auto holed = [](Values x) { return off_sphere(x) > 0.1 ? std::nan("") : total(x); };
  Options options{.algorithm = slsqp,
                  .starts = {std::vector(6, 0.1)},
                  .budget = 400,
                  .inequalities = {rounded}};
  CHECK(minimize(total, six, options).best + std::sqrt(6) < 1e-3);
  options.inequalities = {off_sphere};
  const Result result = minimize(holed, six, options);
  CHECK(result.failed_evaluations > 0);
  CHECK(result.best + std::sqrt(6) < 1e-6);
}

TEST_CASE("a caller's own constraint values serve as well as functions do") {
  Optimizer optimizer(six, {.algorithm = slsqp, .budget = 300});
  while (!optimizer.done()) {
    const Batch points = optimizer.ask();
    std::vector<double> values;
    std::vector<double> g(points.size());
    std::vector<Values> rows;
    for (std::size_t k = 0; k < points.size(); ++k) {
      values.push_back(total(points[k]));
      g[k] = off_sphere(points[k]);
      rows.emplace_back(&g[k], 1);
    }
    if (optimizer.result().evaluations == 1) {
      CHECK_THROWS_WITH_AS(optimizer.tell(values), doctest::Contains("as many constraints"),
                           std::invalid_argument);
    }
    optimizer.tell_all(values, rows);
  }
  CHECK(optimizer.result().x ==
        minimize(total, six, {.algorithm = slsqp, .budget = 300, .inequalities = {off_sphere}}).x);
}

TEST_CASE("gradient repair finds equalities that its child alone does not") {
  const auto on_curve = [](Values x) { return x[0] * x[1] + std::sin(x[2]) - 0.3; };
  for (const char* updating : {"deferred", "immediate"}) {
    const auto result_with = [&](const char* strategy) {
      return minimize(total, six,
                      {.algorithm = fmt::format("{{population: 30, updating: {}, strategy: {}}}",
                                                updating, strategy),
                       .budget = 2000,
                       .equalities = {off_sphere, on_curve},
                       .tolerance = 1e-6,
                       .epsilon = 0});
    };
    CHECK(result_with("{type: gradient-repair, of: [de]}").feasible);
    CHECK_FALSE(result_with("{type: de}").feasible);
  }
}

TEST_CASE("without constraints, gradient repair is its child") {
  const auto found = [](const char* algorithm) {
    return minimize(off_sphere, six, {.algorithm = algorithm, .budget = 1000}).x;
  };
  CHECK(found("{strategy: {type: gradient-repair, of: [de]}}") == found("{strategy: {type: de}}"));
}

TEST_CASE("with scaled violations the search does not depend on a constraint's units") {
  const auto last_population = [](const char* violations, double unit) {
    std::vector<std::vector<double>> points;
    const auto far = [](Values x) { return off_sphere(x) + 1.5; };
    const auto steep = [=](Values x) { return unit * (3 - x[0] - x[1]); };
    const auto note = [&](const Result&, const std::vector<Individual>& population) {
      points.clear();
      for (const Individual& each : population) {
        CHECK(each.violation == far(each.x) + std::max(steep(each.x), 0.0));
        points.push_back(each.x);
      }
      std::sort(points.begin(), points.end());
      return false;
    };
    minimize(total, six,
             {.algorithm = fmt::format("{{population: 10, violations: {}}}", violations),
              .budget = 200,
              .callback = note,
              .inequalities = {far, steep}});
    return points;
  };
  CHECK(last_population("scaled", 0x1p20) == last_population("scaled", 1));
  CHECK(last_population("summed", 0x1p20) != last_population("summed", 1));
}

}  // namespace
}  // namespace deft::test
