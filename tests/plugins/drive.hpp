// Runs an algorithm on a function that is written in the test.
#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "host/engine/engine.hpp"
#include "support/fixtures.hpp"

namespace deft::test {

using Landscape = std::function<Fitness(std::span<const double>)>;

inline Bounds cube(std::size_t dimension, double lower, double upper) {
  return {std::vector<double>(dimension, lower), std::vector<double>(dimension, upper)};
}

inline Fitness bowl(std::span<const double> x) {
  double sum = 0;
  for (const double coordinate : x) sum += (coordinate - 1) * (coordinate - 1);
  return {sum};
}

class Drive {
 public:
  Drive(const std::string& yaml, Bounds bounds, std::size_t budget, std::uint64_t seed = 1)
      : bounds_(std::move(bounds)),
        algorithm_(algorithm(yaml, {bounds_.dimension(), budget})),
        engine(algorithm_, bounds_, budget, seed) {}

  /// One batch, whose points it returns. They must be inside the bounds.
  std::vector<std::vector<double>> step(const Landscape& landscape) {
    const ConstRows rows = engine.ask();
    std::vector<std::vector<double>> points;
    std::vector<Fitness> results;
    bool inside = true;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      for (std::size_t j = 0; j < rows.dimension(); ++j) {
        inside = inside && bounds_.lower()[j] <= rows[k][j] && rows[k][j] <= bounds_.upper()[j];
      }
      points.emplace_back(rows[k].begin(), rows[k].end());
      results.push_back(landscape(rows[k]));
    }
    REQUIRE(inside);
    engine.tell(results);
    return points;
  }

  /// Until the budget is spent, or a feasible point has this value.
  const Run& until(const Landscape& landscape, double target) {
    while (!engine.spent() && Fitness{target} < engine.run().best) step(landscape);
    return engine.run();
  }

 private:
  Bounds bounds_;
  Algorithm algorithm_;

 public:
  Engine engine;
};

}  // namespace deft::test
