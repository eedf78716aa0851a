// Finds the nearest member again and again, in a population that changes by one winner at a time.
#pragma once

#include <deft/group.hpp>
#include <deft/run.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// It keeps a copy of the members in single precision, coordinate by coordinate. Distances to those
/// rule out nearly all members, and the rest are measured exactly. So the answer is always the one
/// that measuring all of them would give.
class NearestMember {
 public:
  explicit NearestMember(const Run& run);

  /// The position of the nearest among the group's first `count` members; the first of equals.
  std::size_t to(Point point, const Group& group, std::size_t count);

 private:
  /// Brings the copy up to date. Returns false if it cannot tell how the group has changed.
  bool follow(const Group& group, std::size_t count);
  void copy_all(std::span<const Member> members);
  void copy(std::size_t position, Point x);
  /// Puts the point into `scaled_`, and returns its squared length there.
  float scale(Point x);
  /// Estimates each squared distance, less a constant. Returns the most that the nearest can have.
  float estimate(Point point);

  const Run& run_;
  Matrix origin_;
  double unit_ = 1;
  std::vector<float> scaled_;
  std::vector<float> blocks_;   // of so many members, each stored coordinate by coordinate
  std::vector<float> squares_;  // of the members' lengths; infinite beyond the last member
  float longest_ = 0;           // no member's square has been greater
  std::vector<float> estimates_;
  std::vector<std::size_t> positions_;  // by seat

  // When the copy was made:
  std::size_t count_ = 0;
  std::size_t size_ = 0;
  std::size_t seatings_ = 0;
};

}  // namespace deft
