// The checkpoints of CEC2020 and CEC2022.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace deft::suites {

/// ⌊B·D^(k/5 − 3)⌋ for k = 0 … 15, and at least 1. Dividing keeps the whole powers exact.
inline std::vector<std::size_t> powers_of_dimension(std::size_t dimension, std::size_t budget) {
  std::vector<std::size_t> checkpoints(16);
  for (std::size_t k = 0; k < checkpoints.size(); ++k) {
    const double divisor =
        std::pow(static_cast<double>(dimension), static_cast<double>(15 - k) / 5);
    checkpoints[k] = static_cast<std::size_t>(std::max(1.0, static_cast<double>(budget) / divisor));
  }
  return checkpoints;
}

}  // namespace deft::suites
