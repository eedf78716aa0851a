// The principal axes of a set of points.
#pragma once

#include <deft/group.hpp>
#include <deft/points.hpp>

#include <cstddef>
#include <memory>

namespace deft {

class Eigenbasis {
 public:
  /// For up to `capacity` points at a time.
  Eigenbasis(std::size_t capacity, std::size_t dimension);
  Eigenbasis(const Eigenbasis&) = delete;
  Eigenbasis& operator=(const Eigenbasis&) = delete;
  ~Eigenbasis();

  /// Finds orthonormal eigenvectors of the covariance of these members.
  void learn(const Group& group, Positions members);

  void to_axes(ConstRows points, Rows rotated) const;
  void from_axes(ConstRows rotated, Rows points) const;

 private:
  struct Work;
  std::unique_ptr<Work> work_;
};

}  // namespace deft
