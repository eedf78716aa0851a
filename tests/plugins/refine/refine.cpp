// The local refiner, from a start point that the test chooses.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <deft/minimize.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace deft::test {
namespace {

Options refining(const std::string& parameters, std::vector<double> start, std::size_t budget) {
  return {.algorithm = "{population: 1, strategy: {type: refine, " + parameters + "}}",
          .starts = {std::move(start)},
          .budget = budget};
}

double ellipsoid(Values x) {
  double sum = 0;
  for (std::size_t j = 0; j < x.size(); ++j) sum += static_cast<double>(j + 1) * x[j] * x[j];
  return sum;
}

TEST_CASE("a gradient is one batch, or several if there are very many variables") {
  for (const std::size_t dimension : {7U, 200U}) {
    Optimizer optimizer(std::vector<Variable>(dimension, {-5, 5}),
                        refining("method: l-bfgs", std::vector(dimension, 1.0), 150 * dimension));
    std::vector<std::size_t> sizes;
    while (!optimizer.done()) {
      std::vector<double> values;
      for (const Values x : optimizer.ask()) values.push_back(ellipsoid(x));
      sizes.push_back(values.size());
      optimizer.tell(values);
    }
    CHECK(sizes[2] == std::min<std::size_t>(dimension, 128));
    CHECK(sizes[3] == (dimension == 7 ? 1 : 72));
    CHECK(optimizer.result().best < 1e-9);
  }
}

TEST_CASE("the search does not depend on the objective's scale") {
  const auto found = [](double scale) {
    return minimize([=](Values x) { return scale * ellipsoid(x); }, {{-5, 5}, {-5, 5}, {-5, 5}},
                    refining("method: l-bfgs", {1, 2, 3}, 60));
  };
  CHECK(found(1).best < 1e-9);
  CHECK(found(0x1p-100).x == found(1).x);
  CHECK(found(0x1p100).x == found(1).x);
}

TEST_CASE("only hops and fresh starts lead out of a local minimum") {
  const auto two_wells = [](Values x) {
    return std::min(std::pow(x[0], 2) + 1, std::pow(x[0] - 4, 2));
  };
  const auto best_with = [&](const std::string& parameters) {
    return minimize(two_wells, {{-5, 5}}, refining(parameters, {0.5}, 3000)).best;
  };
  CHECK(best_with("hop: 0.01") == doctest::Approx(1));
  CHECK(best_with("hop: 0.5") < 1e-9);
  CHECK(best_with("anywhere: 1") < 1e-9);
}

TEST_CASE("a narrow box far from the origin is searched like any other") {
  for (const auto& box : {std::pair(1.7e9, 100.0), {-1e12, 1e4}, {1e6, 1.0}, {1.0, 1e-6}}) {
    const double lower = box.first;
    const double width = box.second;
    CAPTURE(lower);
    const auto bowl = [&](Values x) {
      return std::pow((x[0] - lower) / width - 0.1, 2) + x[1] * x[1] / 100;
    };
    const Options options = refining("method: l-bfgs", {lower + 0.7 * width, 3}, 100);
    CHECK(minimize(bowl, {{lower, lower + width}, {-5, 5}}, options).best < 1e-12);
  }
}

/// How far above its least value the ellipsoid is where a search of its distorted values ends.
double end_with(const std::function<double(double)>& distort, bool wary,
                std::size_t dimension = 10) {
  const Options options = refining(wary ? "method: auto" : "method: l-bfgs",
                                   std::vector(dimension, 3.0), 50 * dimension);
  return ellipsoid(minimize([&](Values x) { return distort(1 + ellipsoid(x)); },
                            std::vector<Variable>(dimension, {-4, 5}), options)
                       .x);
}

TEST_CASE("the method auto copes with rounded and with noisy values") {
  const auto six_digits = [](double value) { return std::stod(fmt::format("{:g}", value)); };
  const auto two_decimals = [](double value) { return std::round(100 * value) / 100; };
  const auto single = [](double value) { return static_cast<float>(value); };
  std::mt19937_64 engine(1);
  const auto noisy = [&](double value) {
    return value + 1e-3 * std::generate_canonical<double, 53>(engine);
  };
  CHECK(end_with(six_digits, true) < 1e-4);
  CHECK(end_with(single, true) < 1e-5);
  CHECK(end_with(two_decimals, true) < 0.1);
  CHECK(end_with(noisy, true) < 0.01);
  CHECK(end_with(six_digits, true, 120) < 1);  // from 65,340
  CHECK(end_with(six_digits, false) > 1);
  CHECK(end_with(noisy, false) > 1);
}

TEST_CASE("on smooth values the method auto takes the path of l-bfgs, five evaluations later") {
  const auto evaluations = [](const char* parameters) {
    Options options = refining(parameters, {1, 2, 3}, 1000);
    options.target = 1e-9;
    return minimize(ellipsoid, {{-5, 5}, {-5, 5}, {-5, 5}}, options).evaluations;
  };
  // The last point's gradient is in its batch.
  CHECK(evaluations("method: auto") == evaluations("method: l-bfgs") + 5 + 3);
}

/// The restarts of a search of the ellipsoid, which are its batches of ten new points.
std::size_t restarts_with(const std::string& parameters) {
  Optimizer optimizer(
      std::vector<Variable>(3, {-5, 5}),
      {.algorithm = "{population: 10, strategy: {type: refine, " + parameters + "}}",
       .budget = 3000});
  std::size_t populations = 0;
  while (!optimizer.done()) {
    std::vector<double> values;
    for (const Values x : optimizer.ask()) values.push_back(1 + ellipsoid(x));
    populations += values.size() == 10 ? 1U : 0U;
    optimizer.tell(values);
  }
  return populations - 1;
}

TEST_CASE("only a refiner with patience gives up") {
  CHECK(restarts_with("hop: 0.1") == 0);
  CHECK(restarts_with("hop: 0.1, patience: 1") > restarts_with("hop: 0.1, patience: 10"));
  CHECK(restarts_with("hop: 0.1, patience: 10") > 0);
}

}  // namespace
}  // namespace deft::test
