// The box that a search stays in, and the one that it starts in.
#pragma once

#include <deft/formula.hpp>
#include <deft/points.hpp>

#include <cstddef>
#include <span>

namespace deft {

class Bounds {
 public:
  enum class Apply { always, at_start };

  /// With `at_start` the box only places the first population, and the search has no limits.
  /// Throws std::invalid_argument, naming the coordinate, unless the box is finite and in order.
  Bounds(std::span<const double> lower, std::span<const double> upper, Apply apply = Apply::always);

  std::size_t dimension() const { return rows_.rows().dimension(); }

  /// The limits of the search, which are infinite where it has none.
  Point lower() const { return Point(rows_[0]); }
  Point upper() const { return Point(rows_[1]); }

  /// The box in which fresh points are drawn. It is always finite.
  Point start_lower() const { return Point(rows_[2]); }
  Point start_upper() const { return Point(rows_[3]); }

  /// Coordinate j at the given share, from 0 to 1, of the way across the starting box.
  double across(std::size_t j, double share) const {
    const double x = start_lower()[j] + share * (start_upper()[j] - start_lower()[j]);
    return x < start_upper()[j] ? x : start_upper()[j];
  }

  /// Whether no coordinate of any point is outside or NaN. Padding that is not 0 may make it false.
  bool contain(ConstRows points) const;

 private:
  Matrix rows_;
};

}  // namespace deft
