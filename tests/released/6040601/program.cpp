// A program that uses all of <deft/minimize.hpp>. It names each promise that is broken.
#include <deft/minimize.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <utility>

namespace {

using namespace deft;

int broken = 0;

void expect(bool holds, const char* promise) {
  if (holds) return;
  std::printf("broken: %s\n", promise);
  ++broken;
}

template <class Exception>
bool throws(const std::function<void()>& work) try {
  work();
  return false;
} catch (const Exception&) {
  return true;
}

double bowl(Values x) { return 1 + std::pow(x[0] - 1, 2) + std::pow(x[1] - 2, 2); }
double outside_disc(Values x) { return x[0] * x[0] + x[1] * x[1] - 1; }

std::vector<Variable> square() { return {{-5, 5}, {-5, 5}}; }

std::vector<double> each(Batch points, const Function& function) {
  std::vector<double> values(points.size());
  std::transform(points.begin(), points.end(), values.begin(), function);
  return values;
}

void ways_in() {
  const Options options{.seed = 7, .budget = 1000};
  const Result result = minimize(bowl, square(), options);
  expect(std::abs(result.best - 1) < 1e-6 && result.best == bowl(result.x), "the bowl is solved");
  expect(result.feasible && result.violation == 0 && result.failed_evaluations == 0, "no faults");
  expect(result.evaluations == 1000 && result.stopped_by == "budget", "the budget is exact");

  const BatchFunction batch = [](Batch points, std::span<double> values) {
    std::transform(points.begin(), points.end(), values.begin(), bowl);
  };
  expect(minimize(batch, square(), options).x == result.x, "a batch gives the same search");
  expect(minimize(bowl, square(), {.seed = 7, .budget = 1000, .threads = 2}).x == result.x,
         "threads give the same search");

  Optimizer first(square(), options);
  Optimizer optimizer(std::move(first));
  first = std::move(optimizer);
  while (!first.done()) first.tell(each(first.ask(), bowl));
  expect(first.result().x == result.x, "ask and tell give the same search");
  expect(first.ask().empty(), "there are no points after the end");
}

void variables() {
  const auto hill = [](Values x) {
    return x[2] - std::pow(x[0] - 2.3, 2) - std::pow(std::log10(x[1]) + 4, 2);
  };
  const Result result =
      minimize(hill, {{-9, 9, true}, {1e-8, 1, false, true, "rate"}, {3, 3}},
               {.algorithm = "{use: de, population: 20}", .maximize = true, .budget = 3000});
  expect(result.x[0] == 2 && result.x[2] == 3, "integers are whole, and equal bounds fix");
  expect(std::abs(result.x[1] / 1e-4 - 1) < 1e-3, "a logarithmic variable finds its decade");
  expect(std::abs(result.best - 2.91) < 1e-6, "a maximum keeps its sign");
  const Options started{.algorithm = "jade", .starts = {{1, 2}}, .budget = 100};
  expect(minimize(bowl, square(), started).best == 1, "a start is evaluated");
}

void stopping() {
  const Result reached = minimize(bowl, square(), {.target = 1.5});
  expect(reached.stopped_by == "target" && reached.best <= 1.5, "the target stops it");
  const auto flat = [](Values /*x*/) { return 1.0; };
  expect(minimize(flat, square(), {.stall = 300}).stopped_by == "stall", "a stall stops it");
  expect(minimize(bowl, square(), {.budget = 1'000'000'000, .seconds = 0.01}).stopped_by == "time",
         "the time stops it");
  Options options{.algorithm = "{use: de, population: 10}"};
  options.callback = [](const Result& so_far, const std::vector<Individual>& population) {
    const Individual& best = population.at(0);
    expect(population.size() == 10 && best.x == so_far.x && best.value == so_far.best &&
               best.violation == 0,
           "the callback sees the population, best first");
    return so_far.evaluations >= 30;
  };
  const Result asked = minimize(bowl, square(), options);
  expect(asked.stopped_by == "callback" && asked.evaluations == 30, "the callback stops it");
}

void constraints() {
  const double on_disc = 1 + std::pow(std::sqrt(5.0) - 1, 2);
  const Result inside = minimize(bowl, square(), {.budget = 4000, .inequalities = {outside_disc}});
  expect(inside.feasible && std::abs(inside.best - on_disc) < 1e-3, "an inequality holds");
  const auto diagonal = [](Values x) { return x[0] - x[1]; };
  const Result along = minimize(
      bowl, square(), {.budget = 4000, .equalities = {diagonal}, .tolerance = 0.1, .epsilon = 0.2});
  expect(along.feasible && std::abs(along.best - 1.405) < 1e-2, "an equality has its tolerance");

  Optimizer totals(square(), {.algorithm = "{use: de, population: 20}", .budget = 4000});
  const auto violation = [](Values x) { return std::max(outside_disc(x), 0.0); };
  while (!totals.done()) totals.tell(each(totals.ask(), bowl), each(totals.ask(), violation));
  expect(std::abs(totals.result().best - on_disc) < 1e-3, "tell takes violations");
  expect(totals.population().size() == 20, "an Optimizer shows its population");

  Optimizer separate(square(), {.budget = 4000});
  while (!separate.done()) {
    const std::vector<double> sides = each(separate.ask(), outside_disc);
    std::vector<Values> rows;
    rows.reserve(sides.size());
    for (const double& side : sides) rows.emplace_back(&side, 1);
    separate.tell_all(each(separate.ask(), bowl), rows);
  }
  expect(std::abs(separate.result().best - on_disc) < 1e-3, "tell_all takes constraints");
}

void faults() {
  const auto half = [](Values x) { return x[0] < 0 ? std::nan("") : bowl(x); };
  const Result result = minimize(half, square(), {.algorithm = "de", .budget = 500});
  expect(result.failed_evaluations > 0 && result.x[0] >= 0, "NaN fails a point");
  const Function never = [](Values /*x*/) { return std::nan(""); };
  expect(throws<std::runtime_error>([&] { minimize(never, square(), {.budget = 20}); }),
         "a search in which every point fails throws");
  const Function throwing = [](Values /*x*/) -> double { throw std::domain_error("mine"); };
  expect(throws<std::domain_error>([&] { minimize(throwing, square()); }), "exceptions pass");
  const std::vector<Variable> reversed{{1, 0}};
  expect(throws<std::invalid_argument>([&] { minimize(throwing, reversed); }),
         "wrong bounds are refused before any evaluation");
  expect(throws<std::invalid_argument>([] { minimize(bowl, square(), {.algorithm = "absent"}); }),
         "an unknown algorithm is refused");
}

}  // namespace

int main() {
  for (const auto part : {ways_in, variables, stopping, constraints, faults}) part();
  if (broken == 0) std::puts("every promise holds");
  return broken;
}
