// Variables whose options have no order.
#include <deft/minimizer.hpp>

#include <cmath>
#include <map>

#include "plugins/drive.hpp"

namespace deft::test {
namespace {

constexpr std::size_t options = 12;

/// The costs are 0 to 11 in a scattered order, which differs for each choice.
double cost_of(std::size_t choice, std::size_t option) {
  return static_cast<double>((5 * option + 7 * choice + 3) % options);
}

/// Coordinates 0 to 2 are choices. Each one's option also moves the bowl of the other two.
struct Mixed {
  Mixed(const std::string& yaml, std::size_t budget, std::uint64_t seed)
      : drive(yaml, bounds, budget, seed) {
    drive.engine.choose_at(choices);
  }

  Fitness operator()(std::span<const double> x) const {
    double cost = 0;
    for (const Choice& choice : choices) {
      cost += cost_of(choice.coordinate, choice.option_of(Point(x), bounds));
    }
    return {cost + std::pow(x[3] - 1 - cost / 20, 2) + std::pow(x[4] + 2, 2)};
  }

  double best() { return drive.until(std::cref(*this), 1e-10).best.value; }

  Bounds bounds = cube(5, -5, 5);
  std::vector<Choice> choices{{0, options}, {1, options}, {2, options}};
  Drive drive;
};

int solved_of_ten(const std::string& yaml, std::size_t budget) {
  int solved = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed)
    solved += Mixed(yaml, budget, seed).best() < 0.5 ? 1 : 0;
  return solved;
}

TEST_CASE("each option has an equal part of its coordinate") {
  const Bounds bounds = cube(1, -3, 9);
  const Choice choice{0, 4};
  const std::map<double, std::size_t> expected{{-3, 0}, {-0.01, 0}, {0, 1}, {5.9, 2}, {9, 3}};
  for (const auto& entry : expected) {
    CHECK(choice.option_of(Point({&entry.first, 1}), bounds) == entry.second);
  }
  CHECK(choice.place_of(2, bounds) == 4.5);
}

TEST_CASE("learnt probabilities find the options that an order hides") {
  const std::string plain = "{population: 12, strategy: {type: cma-es}}";
  const std::string learning = "{population: 12, strategy: {type: choices, of: [cma-es]}}";
  CHECK(solved_of_ten(learning, 900) >= 9);
  CHECK(solved_of_ten(plain, 900) <= 3);
  CHECK(solved_of_ten("{population: 20, strategy: {type: choices, of: [jade]}}", 1500) >= 9);
}

TEST_CASE("without a choice, the composition changes nothing") {
  Drive alone("use: jade", cube(4, -5, 5), 1000);
  Drive under("{use: jade, strategy: {type: choices, of: [jade]}}", cube(4, -5, 5), 1000);
  CHECK(alone.until(bowl, 0).best == under.until(bowl, 0).best);
}

TEST_CASE("a local search tries the other options, and then descends again") {
  for (const char* keys : {"projected: true", "method: auto", "method: bobyqa", "method: slsqp"}) {
    const std::string yaml = "{population: 1, strategy: {type: refine, " + std::string(keys) + "}}";
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      CHECK_MESSAGE(Mixed(yaml, 500, seed).best() < 1e-8, keys);
    }
  }
}

TEST_CASE("a choice is one variable, however many options it has") {
  std::vector<std::string> names(300);
  for (std::size_t k = 0; k < names.size(); ++k) names[k] = "part" + std::to_string(k);
  Minimizer minimizer;
  minimizer.choices("part", names)
      .variable({.lower = -5, .upper = 5, .name = "x"})
      .set("budget", 1500);
  minimizer.objective([](const NamedPoint& point) {
    return (point.choice("part") == "part217" ? 0 : 1) + std::pow(point["x"] - 2, 2);
  });
  CHECK(minimizer.run().best < 1e-10);
}

}  // namespace
}  // namespace deft::test
