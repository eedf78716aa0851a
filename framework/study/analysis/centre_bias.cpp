#include "study/analysis/centre_bias.hpp"

#include <algorithm>
#include <map>

namespace deft {

CentreBias centre_bias(const Samples& samples, const std::string& algorithm) {
  std::map<std::size_t, Sample> centred;
  std::map<std::size_t, Sample> moved;
  for (const auto& [problem, by_algorithm] : samples) {
    Sample& pool = (problem.instance ? moved : centred)[problem.function];
    for (const double error : by_algorithm.at(algorithm)) {
      pool.push_back(std::max(error, CentreBias::solved));
    }
  }
  CentreBias bias;
  for (const auto& [function, errors] : centred) {
    const CentreBias::Row row{function, median_of(errors), median_of(moved.at(function))};
    bias.rows.push_back(row);
    if (row.suffers()) ++bias.suffering;
    if (row.profits()) ++bias.profiting;
  }
  return bias;
}

}  // namespace deft
