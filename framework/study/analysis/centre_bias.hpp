// Whether an algorithm does better when the optimum is at the centre of the box.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "study/analysis/samples.hpp"

namespace deft {

struct CentreBias {
  static constexpr double solved = 1e-8;  ///< smaller errors count as this
  static constexpr double notable_ratio = 10;
  static constexpr double notable_share = 0.125;

  struct Row {
    std::size_t function;
    double centred;  ///< the median error on the official instance
    double moved;    ///< the median error over the generated ones

    bool suffers() const { return moved >= notable_ratio * centred; }
    bool profits() const { return centred >= notable_ratio * moved; }
  };

  std::vector<Row> rows;
  std::size_t suffering = 0;
  std::size_t profiting = 0;

  /// Chance makes as many functions profit as suffer, so only the excess counts.
  bool flagged() const {
    return static_cast<double>(suffering) - static_cast<double>(profiting) >=
           notable_share * static_cast<double>(rows.size());
  }
};

/// The samples hold each function of one suite and dimension, in its official and other instances.
CentreBias centre_bias(const Samples& samples, const std::string& algorithm);

}  // namespace deft
