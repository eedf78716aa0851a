// How the runs of a panel went over time. This needs runs that come from stores.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "study/analysis/comparison.hpp"

namespace deft {

struct Dynamics {
  /// The quartiles and the mean of the runs' errors after so many evaluations.
  struct Spread {
    double evaluations;
    double lower;
    double median;
    double upper;
    double mean;
  };

  /// A strategy without children, in each of `periods` equal parts of the budget.
  struct Work {
    static constexpr std::size_t periods = 25;

    std::string child;
    std::array<double, periods> evaluations{};
    std::array<double, periods> improvements{};
  };

  /// A gauge's value after a share of the budget.
  struct Reading {
    double progress;
    double value;
  };

  template <class Value>
  using ByAlgorithm = std::map<std::string, Value>;
  using Gauges = std::map<std::string, ByAlgorithm<std::vector<Reading>>>;  ///< by the gauge's name

  struct OfFunction {
    std::size_t budget = 0;
    ByAlgorithm<std::vector<Spread>> convergence;
    ByAlgorithm<std::vector<double>> running_times;  ///< the ERT for each standard target
    Gauges gauges;                                   ///< means over the runs that are still going
    ByAlgorithm<std::vector<Work>> work;             ///< for compositions; summed over the runs
  };

  std::map<std::size_t, OfFunction> functions;
  /// The share of the standard targets reached after each of `times`, with every function weighing
  /// the same. It covers the functions that all algorithms have run.
  std::vector<double> times;
  ByAlgorithm<std::vector<double>> reached;
  std::map<std::string, ByAlgorithm<std::vector<double>>> reached_by_class;
  Gauges gauges;  ///< medians over the functions
  /// For compositions; summed over functions and runs.
  ByAlgorithm<std::vector<Work>> work;
};

/// Of these algorithms only.
Dynamics dynamics_of(const Study& study, const Panel& panel,
                     const std::vector<std::string>& algorithms);

}  // namespace deft
