// L-BFGS with `projected: true`.
#include <cmath>

#include "plugins/drive.hpp"

namespace deft::test {
namespace {

const std::string projected = "{population: 1, strategy: {type: refine, projected: true}}";

TEST_CASE("one step can meet many bounds") {
  // The least point in the box is the corner at 0.
  CHECK(Drive(projected, cube(100, -5, 0), 320).until(bowl, 100).best.value == 100);
  const std::string plain = "{population: 1, strategy: {type: refine}}";
  CHECK(Drive(plain, cube(100, -5, 0), 320).until(bowl, 100).best.value > 200);
}

TEST_CASE("it leaves a bound again, and finds an optimum on a face") {
  const auto chain = [](std::span<const double> x) {
    double sum = std::pow(x[0] - 7, 2);
    for (std::size_t j = 1; j < x.size(); ++j) sum += 50 * std::pow(x[j] + 0.9 * x[j - 1], 2);
    return Fitness{sum};
  };
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    CHECK(Drive(projected, cube(8, -5, 5), 600, seed).until(chain, 4).best.value < 4 + 1e-9);
  }
}

TEST_CASE("the bias of one-sided differences does not keep it from the last digits") {
  const auto narrow = [](std::span<const double> x) {
    return Fitness{1e8 * std::pow(x[0] + x[1] - 3, 2) + std::pow(x[0] - x[1] - 1, 2)};
  };
  // With the bias, the slope across the valley is wrong by about 3, and a search ends above 0.01.
  int exact = 0;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const double best = Drive(projected, cube(2, -5, 5), 200, seed).until(narrow, 0).best.value;
    CHECK(best < 1e-6);
    exact += best < 1e-13 ? 1 : 0;
  }
  CHECK(exact >= 3);
}

TEST_CASE("a step into a region without values is shortened") {
  const auto walled = [](std::span<const double> x) { return x[0] > 1.001 ? failed : bowl(x); };
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const std::string yaml = "{population: 8, strategy: {type: refine, projected: true}}";
    CHECK(Drive(yaml, cube(4, -5, 5), 150, seed).until(walled, 0).best.value < 1e-10);
  }
}

}  // namespace
}  // namespace deft::test
