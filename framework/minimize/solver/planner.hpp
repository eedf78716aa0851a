// Which points `deft minimize` evaluates.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft {

using Coordinates = std::vector<double>;  ///< a value for each variable
using MakeAlgorithm = std::function<Algorithm(const Scale&)>;

struct Algorithms {
  MakeAlgorithm search;
  MakeAlgorithm spare;  ///< for workers that the search would leave idle
};

/// The mean of repeated evaluations of one point.
struct Estimate {
  Coordinates x;
  Evaluation mean;
  double standard_error = 0;
  std::size_t samples = 0;
};

/// A point that it gives is known by the caller's number, until its result is taken. The same calls
/// get the same answers, so a stored search can be replayed.
class Planner {
 public:
  virtual ~Planner() = default;

  /// Nothing while it needs results first, and when it is over.
  virtual std::optional<Coordinates> next(std::size_t number) = 0;
  /// A point that is worth a try while `next` has none.
  virtual std::optional<Coordinates> spare(std::size_t number) = 0;
  virtual void take(std::size_t number, Values x, const Evaluation& evaluation) = 0;

  /// Empty until it is over.
  virtual std::string stopped_by() const = 0;
  /// Whether all that remains is to measure the point that it has settled on.
  virtual bool settled() const { return false; }
  virtual std::optional<Estimate> estimate() const { return std::nullopt; }
};

}  // namespace deft
