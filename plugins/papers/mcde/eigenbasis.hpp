// The principal axes of a set of points.
#pragma once

#include <deft/group.hpp>
#include <deft/points.hpp>

#include <cstddef>

#include "papers/mcde/symmetric_eigen.hpp"

namespace deft {

class Eigenbasis {
 public:
  /// Makes room for up to `capacity` points at a time.
  Eigenbasis(std::size_t capacity, std::size_t dimension);

  /// Finds orthonormal eigenvectors of the covariance of these members.
  void learn(const Group& group, Positions members);

  void to_axes(ConstRows points, Rows rotated) const;
  void from_axes(ConstRows rotated, Rows points) const;

 private:
  Matrix sample_;
  Matrix mean_;
  Matrix axes_;
  Matrix transposed_;
  SymmetricEigen solver_;
};

}  // namespace deft
