// Meets linear constraints by construction.
#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "minimize/core/space.hpp"

namespace deft {

struct Affine {
  std::vector<double> slopes;
  double offset = 0;

  double operator()(std::span<const double> x) const {
    return std::inner_product(slopes.begin(), slopes.end(), x.begin(), offset);
  }
};

/// form(x) <= 0, or form(x) == 0.
struct Linear {
  Affine form;
  bool is_equality = false;
};

class Projection {
 public:
  /// The space must outlive it.
  Projection(const Space& space, std::vector<Linear> constraints);

  std::span<const Linear> constraints() const { return constraints_; }

  /// Moves a valid point to the nearest that meets them all, with each variable's range as its
  /// unit. Then discrete variables are rounded one by one, and the others make up for it; `turn`
  /// says which goes first. If it finds no such point, it returns false and changes nothing.
  bool move(std::span<double> x, std::size_t turn) const;

 private:
  class Dual;
  struct Rounding {
    double length;     ///< of the slopes, in units of the ranges
    double precision;  ///< that rounding allows
    double margin;     ///< that keeps rounding on the right side
  };

  bool is_met(std::span<const double> x) const;
  bool settle(std::vector<double>& x, std::span<const double> ranges) const;

  const Space& space_;
  std::vector<Linear> constraints_;
  std::vector<Rounding> rounding_;
  std::vector<double> ranges_;         // 0 for a variable that none of them has
  std::vector<std::size_t> discrete_;  // of the others
};

}  // namespace deft
