// The C++ library.
#include <doctest/doctest.h>
#include <deft/minimize.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <locale>
#include <stdexcept>
#include <thread>

#include "support/fixtures.hpp"

namespace deft::test {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

double bowl(Values x) {
  double sum = 0;
  for (const double coordinate : x) sum += (coordinate - 1) * (coordinate - 1);
  return sum;
}

const std::vector<Variable> plane{{-5, 5}, {-5, 5}};

void for_every_algorithm(const std::function<void(const std::string&)>& check) {
  std::vector<std::string> names = library().names();
  names.emplace_back("strategy: {type: restart, patience: 5, of: [jade]}");
  names.emplace_back("strategy: {type: sequence, of: [l-shade, refine]}");
  for (const std::string& name : names) {
    CAPTURE(name);
    check(name);
  }
}

TEST_CASE("every point is valid, failures never win, and the result is the objective's own") {
  const std::vector<Variable> variables{{-2.5, 3.5, true},
                                        {1e-9, 1e3, false, true},
                                        {0.1, 0.1},
                                        {-8e307, 8e307},
                                        {1, 500, true, true}};
  const auto objective = [](Values x) {
    return -x[0] - std::log(x[1]) - x[3] * 1e-308 + x[4] - 50;
  };
  for_every_algorithm([&](const std::string& name) {
    std::size_t calls = 0;
    std::size_t strays = 0;
    std::size_t failures = 0;
    double least = infinity;
    const auto watched = [&](Values x) {
      for (std::size_t i = 0; i < x.size(); ++i) {
        const Variable& variable = variables[i];
        const bool inside = variable.lower <= x[i] && x[i] <= variable.upper;
        if (!inside || (variable.integer && x[i] != std::round(x[i]))) ++strays;
      }
      if (++calls % 5 < 2) return ++failures % 2 == 0 ? std::nan("") : -infinity;
      least = std::min(least, objective(x));
      return objective(x);
    };
    const Result result = minimize(watched, variables, {.algorithm = name, .budget = 1501});
    CHECK(strays == 0);
    CHECK(calls == 1501);
    CHECK(result.evaluations == calls);
    CHECK(result.failed_evaluations == failures);
    CHECK(result.best == least);
    CHECK(objective(result.x) == least);
    CHECK(result.stopped_by == "budget");
  });
}

TEST_CASE("failures on half the box do not keep any algorithm from converging") {
  const auto half = [](Values x) { return x[0] < 0 ? std::nan("") : bowl(x); };
  for_every_algorithm([&](const std::string& name) {
    const Options options{.algorithm = name, .budget = 30'000, .target = 1e-4};
    CHECK(minimize(half, plane, options).stopped_by == "target");
  });
}

TEST_CASE("degenerate problems work under every algorithm") {
  for_every_algorithm([](const std::string& name) {
    const auto solve = [&](const Function& objective, const std::vector<Variable>& variables,
                           std::size_t budget) {
      return minimize(objective, variables, {.algorithm = name, .budget = budget});
    };
    CHECK(solve([](Values x) { return bowl(x) - 7; }, {{-5, 5}}, 3000).best < -6.99);
    CHECK(solve([](Values) { return -3.0; }, plane, 900).best == -3);
    CHECK(solve(bowl, plane, 3).evaluations == 3);
    const Result fixed = solve(bowl, {{3, 3}, {1.5, 2.5, true}}, 100);
    CHECK(fixed.x == std::vector<double>{3, 2});
    CHECK(fixed.evaluations == 1);
  });
}

TEST_CASE("inequalities and equalities hold under every algorithm") {
  for_every_algorithm([](const std::string& name) {
    Options options{.algorithm = name, .budget = 40'000};
    options.inequalities = {[](Values x) { return x[0] + x[1] - 1; }};
    options.target = 0.501;
    const Result inside = minimize(bowl, plane, options);
    // These stay feasible, but cannot follow a slanted edge. In the plane, ABC and MKE move one
    // coordinate at a time, and EHS takes each from another member.
    const bool creeps = name == "abc" || name == "mke-v3" || name == "ehs";
    CHECK(inside.stopped_by == (creeps ? "budget" : "target"));
    CHECK(inside.x[0] + inside.x[1] <= 1);
    if (name == "mke-v3") return;  // one coordinate cannot move along a line at all
    std::swap(options.inequalities, options.equalities);
    options.target = 0.55;
    const Result on_line = minimize(bowl, plane, options);
    // EO scales each coordinate by a factor of its own, so it too only creeps along the line.
    CHECK(on_line.stopped_by == (name == "eo" ? "budget" : "target"));
    CHECK(std::abs(on_line.x[0] + on_line.x[1] - 1) <= 1e-4);
  });
}

TEST_CASE("an infeasible result says so, and is the least infeasible") {
  const Result result =
      minimize(bowl, plane, {.inequalities = {[](Values x) { return 9 - x[0]; }}});
  CHECK_FALSE(result.feasible);
  CHECK(result.violation == doctest::Approx(4));
}

TEST_CASE("the stall rule ignores the objective's offset and scale") {
  const auto steps = [](double offset, double scale) {
    const auto objective = [=](Values x) { return offset + scale * std::floor(1024 * bowl(x)); };
    return minimize(objective, plane, {.stall = 500});
  };
  const Result plain = steps(0, 1);
  CHECK(plain.stopped_by == "stall");
  for (const Result& other :
       {steps(1e9, 1), steps(-1e9, 1), steps(0, 0x1p-200), steps(0, 0x1p200)}) {
    CHECK(other.evaluations == plain.evaluations);
    CHECK(other.x == plain.x);
  }
}

TEST_CASE("maximising, starts, time and the callback") {
  const auto hill = [](Values x) { return 5 - bowl(x); };
  const Result top = minimize(hill, plane, {.maximize = true, .target = 4.999});
  CHECK(top.best >= 4.999);
  CHECK(top.stopped_by == "target");
  CHECK(minimize(bowl, {{0.3, 9, false, true}}, {.starts = {{1}}, .budget = 1}).best == 0);
  CHECK(minimize(bowl, plane, {.budget = 1'000'000'000'000, .seconds = 0.01}).stopped_by == "time");

  int batches = 0;
  const auto third = [&](const Result& so_far, const std::vector<Individual>& population) {
    CHECK(population.size() == 100);
    CHECK(population.front().value == so_far.best);
    return ++batches == 3;
  };
  const Result stopped = minimize(bowl, plane, {.algorithm = "de", .callback = third});
  CHECK(stopped.stopped_by == "callback");
  CHECK(stopped.evaluations == 300);
}

TEST_CASE("functions, batches, threads and ask/tell all give one result") {
  const auto caller = std::this_thread::get_id();
  std::atomic<bool> elsewhere = false;
  const auto watched = [&](Values x) {
    if (std::this_thread::get_id() != caller) elsewhere = true;
    return bowl(x);
  };
  // So few evaluations end short of the optimum, where all searches would agree.
  const Options options{.budget = 15};
  const Result plain = minimize(watched, plane, options);
  CHECK_FALSE(elsewhere);
  CHECK(minimize(bowl, plane, {.budget = 15, .threads = 4}).x == plain.x);
  CHECK(minimize(bowl, plane, {.seed = 2, .budget = 15}).x != plain.x);
  const auto batch = [](Batch points, std::span<double> values) {
    std::transform(points.begin(), points.end(), values.begin(), bowl);
  };
  CHECK(minimize(batch, plane, options).x == plain.x);

  Optimizer optimizer(plane, options);
  CHECK_THROWS_AS(optimizer.tell(std::vector<double>(optimizer.ask().size() + 1)),
                  std::invalid_argument);
  while (!optimizer.done()) {
    std::vector<double> values(optimizer.ask().size());
    batch(optimizer.ask(), values);
    optimizer.tell(values);
  }
  CHECK(optimizer.result().x == plain.x);
  CHECK(optimizer.ask().empty());
}

TEST_CASE("bad input is refused before any evaluation, naming the variable") {
  const auto refused = [](const Variable& variable, const char* message,
                          const Options& options = {}) {
    const auto never = [](Values) -> double { throw std::runtime_error("evaluated"); };
    CHECK_THROWS_WITH_AS(minimize(never, {{0, 1}, variable}, options), doctest::Contains(message),
                         std::invalid_argument);
  };
  refused({2, 1}, "variable 2: the bounds [2, 1] are reversed");
  refused({.lower = 0, .upper = infinity, .name = "mass"},
          "variable 'mass': the bounds [0, inf] must be finite");
  refused({-1e308, 1e308}, "overflows");
  refused({0.2, 0.8, true}, "hold no integer");
  refused({0, 1, false, true}, "must be positive on a log scale");
  refused({0, 1}, "variable 2: the start 7 is outside", {.starts = {{0, 7}}});
  refused({0, 1}, "did you mean 'shade'?", {.algorithm = "shadee"});
  refused({0, 1}, "budget: expected a whole number from 1 to", {.budget = 0});
  CHECK_THROWS_AS(minimize([](Values) { return infinity; }, plane), std::runtime_error);
}

TEST_CASE("there may be more starts than individuals, and a bad one is found before any is tried") {
  Options options{.algorithm = "{use: de, population: 5}", .budget = 60};
  for (int k = 0; k < 30; ++k) options.starts.push_back({k / 10.0, 4});
  std::vector<std::vector<double>> seen;
  const auto noting = [&](Values x) { return bowl(seen.emplace_back(x.begin(), x.end())); };
  CHECK(minimize(noting, plane, options).evaluations == 60);
  CHECK(std::equal(options.starts.begin(), options.starts.end(), seen.begin()));
  options.starts.push_back({99, 0});
  CHECK_THROWS_AS(minimize(noting, plane, options), std::invalid_argument);
  CHECK(seen.size() == 60);
}

TEST_CASE("a later call sees another budget, and a changed file") {
  const Scratch folder;
  const auto individuals = [](const std::string& algorithm, std::size_t budget) {
    return Optimizer(plane, {.algorithm = algorithm, .budget = budget}).ask().size();
  };
  for (const std::size_t size : {10U, 20U, 10U}) {
    CHECK(individuals("{use: de, population: B/100}", 100 * size) == size);
    const std::string file = folder.write("mine", "population: " + std::to_string(size));
    CHECK(individuals(file, 1000) == size);
    CHECK(individuals("{use: " + file + "}", 1000) == size);
  }
}

TEST_CASE("the host program's locale changes nothing") {
  struct DecimalComma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const Options options{
      .algorithm = "{use: de, population: 1.000*D*5, strategy: {adaptation: {F: 0.750}}}",
      .budget = 500};
  const Result plain = minimize(bowl, plane, options);
  const std::locale before = std::locale::global(std::locale(std::locale(), new DecimalComma));
  const Result abroad = minimize(bowl, plane, options);
  std::locale::global(before);
  CHECK(abroad.x == plain.x);
}

}  // namespace
}  // namespace deft::test
