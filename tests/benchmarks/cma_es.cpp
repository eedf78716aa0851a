// CMA-ES against pagmo's and ModularCMAES, with equal populations.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "benchmarks/measure.hpp"
#include "study/experiment/single_run.hpp"
#include "support/fixtures.hpp"

namespace deft::bench {
namespace {

struct PagmoSphere {
  static pagmo::vector_double fitness(const pagmo::vector_double& x) {
    return {std::inner_product(x.begin(), x.end(), x.begin(), 0.0)};
  }
  std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(dimension, -100), pagmo::vector_double(dimension, 100)};
  }

  std::size_t dimension = 1;
};

double time_pagmo_cmaes(const Scale& scale, std::size_t samples) {
  const auto generations = static_cast<unsigned>(scale.budget / samples - 1);
  const pagmo::cmaes cmaes(generations, -1, -1, -1, -1, 0.2, 0, 0, false, false, 1);
  const pagmo::problem problem(PagmoSphere{scale.dimension});
  double evaluations = 0;
  const double seconds = seconds_of([&] {
    const pagmo::population last = cmaes.evolve(pagmo::population(problem, samples, 1));
    evaluations = static_cast<double>(last.get_problem().get_fevals());
  });
  return 1e9 * seconds / evaluations;
}

void compare_cma_es(const Scale& scale) {
  const Algorithm algorithm = test::algorithm("use: cma-es", scale);
  const auto sphere = test::problem("classic", 1, scale.dimension, std::nullopt);
  const auto ours = [&] {
    const RunSummary run = run_once(algorithm, *sphere, {scale.budget, 1}).value().summary;
    return 1e9 * run.seconds / static_cast<double>(run.evaluations);
  };
  const auto times =
      side_by_side({ours, [&] { return time_pagmo_cmaes(scale, algorithm.population); }}, 7);
  const auto report = [&](const std::string& peer, double theirs) {
    at_least(fmt::format("{}, D = {}", peer, scale.dimension),
             fmt::format("{:.0f} ns against {:.0f} ns", times[0], theirs), theirs / times[0], 2);
  };
  report("pagmo", times[1]);
  // The first is CMA-ES proper. The others learn a full matrix too, without eigenvectors.
  for (const char* form : {"COVARIANCE", "CHOLESKY", "MATRIX"}) {
    const std::string printed = run_python(
        "modcma_peer.py", {form, std::to_string(scale.dimension),
                           std::to_string(algorithm.population), std::to_string(scale.budget)});
    report(fmt::format("modcma {}", form), std::stod(printed));
  }
}

void compare_auto(const Scale& scale) {
  const Algorithm algorithm = test::algorithm("use: auto", scale);
  const auto sphere = test::problem("classic", 1, scale.dimension, std::nullopt);
  const auto ours = [&] {
    return 1e9 * run_once(algorithm, *sphere, {scale.budget, 1}).value().summary.seconds /
           static_cast<double>(scale.budget);
  };
  const double time = side_by_side({ours}, 5)[0];
  const double theirs =
      std::stod(run_python("modcma_peer.py", {"IPOP", std::to_string(scale.dimension), "12",
                                              std::to_string(scale.budget)}));
  at_most(fmt::format("auto, {} evaluations", scale.budget),
          fmt::format("{:.0f} ns against {:.0f} ns", time, theirs), time / theirs, 0.7);
}

void cma_es() {
  const OneCore pinned;
  fmt::print("CMA-ES on the sphere, until about 1e-8: the peer's time over deft's\n");
  compare_cma_es({20, 3600});
  compare_cma_es({100, 15'000});
  fmt::print("The sphere at D = 20, with no target: auto's time over that of modcma's IPOP\n");
  compare_auto({20, 20'000});
  compare_auto({20, 200'000});
}

const Section cma_es_section("cma-es", cma_es);

}  // namespace
}  // namespace deft::bench
