// How the results depend on the settings that a sweep has varied.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "study/analysis/comparison.hpp"

namespace deft {

/// The variants of one algorithm, known by names such as "de F=0.5 CR=0.9".
struct Sensitivity {
  struct Setting {
    std::string name;
    std::vector<std::string> values{};  ///< numbers ascend; others keep the order of the file
  };

  struct Member {
    std::vector<std::size_t> values;  ///< for each setting, a position among its values
    double result = 0;
  };

  std::string algorithm;
  std::vector<Setting> settings;
  std::vector<Member> members{};
  /// A result is the mean rank among the variants or, on a single function, the mean error.
  bool by_rank = true;

  const char* measure() const { return by_rank ? "mean rank" : "mean error"; }
  /// For each combination of these settings' values, the mean of its members' ranks, or the median
  /// of their errors.
  std::map<std::vector<std::size_t>, double> along(const std::vector<std::size_t>& chosen) const;
};

/// Over the functions that all of a sweep's variants have run.
std::vector<Sensitivity> sweeps_in(const Panel& panel);

}  // namespace deft
