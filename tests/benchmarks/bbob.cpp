// Evaluating BBOB, against COCO's own code.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "benchmarks/measure.hpp"
#include "support/fixtures.hpp"

namespace deft::bench {
namespace {

constexpr std::size_t bbob_dimension = 20;
constexpr std::size_t bbob_functions = 24;

/// For one point, in batches of 100.
double bbob_nanoseconds(std::size_t function) {
  const auto problem = test::problem("bbob", function, bbob_dimension);
  Random random(1);
  Matrix points(100, bbob_dimension);
  for (std::size_t k = 0; k < points.size(); ++k) {
    for (double& x : points[k]) x = random.uniform(-5, 5);
  }
  std::vector<Fitness> results(points.size());
  const auto five_batches = [&] {
    return seconds_of([&] {
      for (int batch = 0; batch < 5; ++batch) problem->evaluate(points.rows(), results, nullptr);
    });
  };
  return 1e9 * side_by_side({five_batches}, 5).front() / 500;
}

void bbob() {
  fmt::print("Evaluating BBOB at D = {}: COCO's time, less its call overhead, over deft's\n",
             bbob_dimension);
  std::vector ours(bbob_functions, std::numeric_limits<double>::infinity());
  std::vector theirs = ours;
  for (int round = 0; round < 3; ++round) {
    std::istringstream lines(run_python("coco_peer.py", {std::to_string(bbob_dimension)}));
    for (std::size_t i = 0; i < bbob_functions; ++i) {
      double time = 0;
      if (!(lines >> time) || time <= 0) throw std::runtime_error("coco_peer.py gave no time");
      theirs[i] = std::min(theirs[i], time);
      ours[i] = std::min(ours[i], bbob_nanoseconds(i + 1));
    }
  }
  double logarithms = 0;
  for (std::size_t i = 0; i < bbob_functions; ++i) {
    no_target(fmt::format("F{}", i + 1),
              fmt::format("{:.0f} ns against {:.1f} ns", theirs[i], ours[i]), theirs[i] / ours[i]);
    logarithms += std::log(theirs[i] / ours[i]);
  }
  at_least("geometric mean", "", std::exp(logarithms / bbob_functions), 8);
}

const Section bbob_section("bbob", bbob);

}  // namespace
}  // namespace deft::bench
