// The numbers that place a benchmark function: read from the official files, or generated.
#pragma once

#include <deft/suite.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "problems/suites/benchmark.hpp"

namespace deft::suites {

/// Everything is asked for by its official file, so functions that share a file share the
/// generated numbers too. Indices count from 0.
class Instance {
 public:
  virtual ~Instance() = default;

  /// A generated shift lies in the middle 80 % of the box.
  virtual Vector shift(const std::string& file, std::size_t line, const Box& box) = 0;
  /// One of a stack of matrices. A generated one is orthogonal.
  virtual Table rotation(const std::string& file, std::size_t index) = 0;
  /// The corner of a larger matrix. A generated one holds whole numbers from −100 to 100.
  virtual Table coefficients(const std::string& file, std::size_t first_line) = 0;
  /// One of a row of permutations, its entries counted from 0.
  virtual std::vector<std::size_t> shuffle(const std::string& file, std::size_t index) = 0;
};

/// What the organisers published.
struct Edition {
  std::string suite;
  std::vector<std::size_t> dimensions;  ///< with data for every function
  std::vector<std::size_t> partial{};   ///< with data for some
};

std::unique_ptr<Instance> official_instance(const Edition& edition, const ProblemRequest& request);
std::unique_ptr<Instance> generated_instance(const std::string& suite,
                                             const ProblemRequest& request);

inline std::unique_ptr<Instance> instance_for(const Edition& edition,
                                              const ProblemRequest& request) {
  return request.instance ? generated_instance(edition.suite, request)
                          : official_instance(edition, request);
}

/// Throws std::invalid_argument, and points to generated instances.
[[noreturn]] void refuse_dimension(const Edition& edition, const ProblemRequest& request);

inline bool is_among(std::size_t dimension, const std::vector<std::size_t>& dimensions) {
  return std::find(dimensions.begin(), dimensions.end(), dimension) != dimensions.end();
}

}  // namespace deft::suites
