// The search along each axis.
#include <doctest/doctest.h>
#include <deft/minimize.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace deft::test {
namespace {

const char* const axes = "{population: 1, strategy: {type: axes}}";

/// Some ten minima in each variable, of which the least is lopsided.
double rippled(Values x) {
  double sum = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double z = x[j] - 0.3 * static_cast<double>(j);
    sum += (z > 0 ? 30 : 1) * z * z + 10 * (1 - std::cos(2 * std::numbers::pi * z));
  }
  return sum;
}

/// The most points that it asks for at once.
std::size_t largest_batch(const Function& objective, Options options = {}) {
  options.algorithm = axes;
  options.budget = 300;
  Optimizer optimizer(std::vector<Variable>(8, {-5, 5}), options);
  std::size_t largest = 0;
  while (!optimizer.done()) {
    std::vector<double> values;
    for (const Values x : optimizer.ask()) values.push_back(objective(x));
    largest = std::max(largest, values.size());
    optimizer.tell(values);
  }
  return largest;
}

TEST_CASE("a sum of functions of one variable is solved, however many minima it has") {
  for (const std::size_t dimension : {1U, 12U}) {
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const Options options{.algorithm = axes, .seed = seed, .budget = 200 * dimension};
      CHECK(minimize(rippled, std::vector<Variable>(dimension, {-5, 5}), options).best < 1e-8);
    }
  }
}

TEST_CASE("no sweep begins if variables interact, nothing changes or there is a constraint") {
  const auto coupled = [](Values x) { return std::sqrt(rippled(x)); };
  CHECK(largest_batch(rippled) == 9);
  CHECK(largest_batch(coupled) == 3);
  CHECK(largest_batch([](Values) { return 1.0; }) == 3);
  CHECK(largest_batch(rippled, {.inequalities = {[](Values x) { return x[0] - 9; }}}) == 3);
}

}  // namespace
}  // namespace deft::test
