// Finds out whether finite differences can be trusted at the start of a search.
#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include "refine/local_search.hpp"

namespace deft {

/// It asks for points on a line, one difference apart. Smooth values rise or fall evenly there,
/// rounded ones stay level or jump, and noisy ones scatter.
class SmoothnessCheck {
 public:
  static constexpr std::size_t points = 4;

  explicit SmoothnessCheck(LocalSearch::Start start) : start_(std::move(start)) {}

  void ask(std::size_t k, std::span<double> point) const;
  /// The same start, or one that suits rough values.
  LocalSearch::Start start_for(std::span<const double> values) const;

 private:
  LocalSearch::Start start_;
};

}  // namespace deft
