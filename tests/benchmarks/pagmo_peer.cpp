#include "benchmarks/pagmo_peer.hpp"

#include <numeric>
#include <pagmo/algorithms/de.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/ackley.hpp>
#include <pagmo/problems/cec2014.hpp>
#include <pagmo/problems/griewank.hpp>
#include <pagmo/problems/rastrigin.hpp>
#include <pagmo/problems/rosenbrock.hpp>

#include "benchmarks/measure.hpp"

namespace deft::bench {
namespace {

using pagmo::vector_double;

struct Sphere {
  static vector_double fitness(const vector_double& x) {
    return {std::inner_product(x.begin(), x.end(), x.begin(), 0.0)};
  }
  std::pair<vector_double, vector_double> get_bounds() const {
    return {vector_double(dimension, -100), vector_double(dimension, 100)};
  }

  std::size_t dimension = 1;
};

pagmo::problem problem_for(const std::string& suite, std::size_t function, unsigned dimension) {
  if (suite == "cec2014")
    return pagmo::problem(pagmo::cec2014(static_cast<unsigned>(function), dimension));
  if (function == 15) return pagmo::problem(pagmo::rosenbrock(dimension));
  if (function == 16) return pagmo::problem(pagmo::griewank(dimension));
  if (function == 17) return pagmo::problem(pagmo::rastrigin(dimension));
  if (function == 22) return pagmo::problem(pagmo::ackley(dimension));
  return pagmo::problem(Sphere{dimension});
}

}  // namespace

std::vector<std::size_t> pagmo_functions(const std::string& suite) {
  if (suite == "classic") return {1, 15, 16, 17, 22};
  std::vector<std::size_t> all(suite == "cec2014" ? 30 : 0);
  std::iota(all.begin(), all.end(), 1);
  return all;
}

double time_pagmo(const std::string& suite, std::size_t function, std::size_t dimension,
                  std::size_t budget) {
  constexpr unsigned individuals = 100;
  constexpr unsigned rand_1_bin = 7;
  const pagmo::de de(static_cast<unsigned>(budget) / individuals - 1, 0.5, 0.9, rand_1_bin, 0, 0,
                     1);
  const pagmo::problem problem = problem_for(suite, function, static_cast<unsigned>(dimension));
  double evaluations = 0;
  const double seconds = seconds_of([&] {
    const pagmo::population last = de.evolve(pagmo::population(problem, individuals, 1));
    evaluations = static_cast<double>(last.get_problem().get_fevals());
  });
  return 1e9 * seconds / evaluations;
}

}  // namespace deft::bench
