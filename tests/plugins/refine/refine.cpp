// The local refiner, from a start point that the test chooses.
#include <doctest/doctest.h>
#include <deft/minimize.hpp>

#include <cmath>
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

}  // namespace
}  // namespace deft::test
