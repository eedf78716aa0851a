// How the runs of a panel went over time. This needs a study of one store.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "study/analysis/comparison.hpp"

namespace deft {

struct Dynamics {
  /// The quartiles of the runs' errors after so many evaluations.
  struct Spread {
    double evaluations;
    double lower;
    double median;
    double upper;
  };

  /// A strategy without children, in each of `periods` equal parts of the budget.
  struct Work {
    static constexpr std::size_t periods = 25;

    std::string child;
    std::array<double, periods> evaluations{};
    std::array<double, periods> improvements{};
  };

  std::size_t budget = 0;
  /// By function, then algorithm.
  std::map<std::size_t, std::map<std::string, std::vector<Spread>>> convergence;
  /// The share of the targets 100, 10^1.8, …, 1e-8 reached after each of `times`, with every
  /// function weighing the same. It covers the functions that all algorithms have run.
  std::vector<double> times;
  std::map<std::string, std::vector<double>> reached;
  /// By algorithm, for compositions; summed over functions and runs.
  std::map<std::string, std::vector<Work>> work;
};

Dynamics dynamics_of(const Study& study, const Panel& panel);

}  // namespace deft
