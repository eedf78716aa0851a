#include "baselines/j2020/nearest_member.hpp"

#include <deft/census.hpp>
#include <deft/trials.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "common/distance.hpp"

namespace deft {
namespace {

constexpr std::size_t block = 32;  // members, whose sums stay in registers
constexpr float no_member = std::numeric_limits<float>::infinity();

constexpr std::size_t in_whole_blocks(std::size_t count) {
  return (count + block - 1) / block * block;
}

}  // namespace

NearestMember::NearestMember(const Run& run)
    : run_(run),
      origin_(1, run.dimension),
      scaled_(padded(run.dimension)),
      blocks_(in_whole_blocks(run.seats) * run.dimension),
      squares_(in_whole_blocks(run.seats)),
      estimates_(squares_.size()),
      positions_(run.seats) {}

std::size_t NearestMember::to(Point point, const Group& group, std::size_t count) {
  std::size_t found = 0;
  vectorised([&] {
    const bool has_copy = follow(group, count);
    const float most = has_copy ? estimate(point) : no_member;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t first = 0; first < count; first += block) {
      const float* estimates = &estimates_[first];
      int ruled_out = 0;
      for (std::size_t i = 0; i < block; ++i) ruled_out += estimates[i] > most ? 1 : 0;
      for (std::size_t i = first; ruled_out < int{block} && i < std::min(first + block, count);
           ++i) {
        if (estimates_[i] > most) continue;
        const double distance = squared_distance(group[i].x, point, run_.dimension);
        found = distance < least ? i : found;
        least = std::min(least, distance);
      }
    }
  });
  return found;
}

bool NearestMember::follow(const Group& group, std::size_t count) {
  const Census* census = run_.census;
  if (census == nullptr || census->population != &group) return false;
  const std::size_t changes = census->seatings - std::exchange(seatings_, census->seatings);
  if (changes > 1 || count != count_ || group.size() != size_) {
    size_ = group.size();
    copy_all(group.members().first(count));
  } else if (const std::size_t position = positions_[census->last_seat];
             changes == 1 && position != no_seat) {
    copy(position, group[position].x);
  }
  return true;
}

// The copy is taken around the first member, in units of the population's extent, so that it stays
// precise as the population contracts.
void NearestMember::copy_all(std::span<const Member> members) {
  count_ = members.size();
  const Point origin(origin_[0]);
  assign(origin_[0], members.front().x);
  double extent = 0;
  for (const Member& member : members)
    extent = std::max(extent, squared_distance(member.x, origin, run_.dimension));
  // Near the ends of their range the exact distances are rounded coarsely, and NaN rules out none.
  unit_ = 1e-250 < extent && extent < 1e250 ? 1 / std::sqrt(extent) : std::nan("");
  longest_ = 0;
  std::ranges::fill(squares_, no_member);
  std::ranges::fill(positions_, no_seat);
  for (std::size_t position = 0; position < members.size(); ++position) {
    positions_[members[position].seat] = position;
    copy(position, members[position].x);
  }
}

void NearestMember::copy(std::size_t position, Point x) {
  squares_[position] = scale(x);
  longest_ = std::max(longest_, squares_[position]);
  float* column = &blocks_[position / block * block * run_.dimension + position % block];
  for (std::size_t j = 0; j < run_.dimension; ++j) column[j * block] = scaled_[j];
}

float NearestMember::scale(Point x) {
  const auto y = unit_ * (x - Point(origin_[0]));
  each_coordinate(run_.dimension,
                  [y, out = scaled_.data()](std::size_t j) { out[j] = static_cast<float>(y[j]); });
  return static_cast<float>(squared_length(y, run_.dimension));
}

// |y − u|² is |y|² − 2 y·u + |u|², whose last term is the same for all members y.
float NearestMember::estimate(Point point) {
  const float own_square = scale(point);
  const std::size_t dimension = run_.dimension;
  const float* u = scaled_.data();
  std::array<float, block> least;
  least.fill(no_member);
  for (std::size_t first = 0; first < count_; first += block) {
    const float* y = &blocks_[first * dimension];
    std::array<float, block> products{};
    for (std::size_t j = 0; j < dimension; ++j, y += block) {
#pragma omp simd
      for (std::size_t i = 0; i < block; ++i) products[i] += y[i] * u[j];
    }
    const float* squares = &squares_[first];
    float* estimates = &estimates_[first];
#pragma omp simd
    for (std::size_t i = 0; i < block; ++i) {
      estimates[i] = squares[i] - 2 * products[i];
      least[i] = estimates[i] < least[i] ? estimates[i] : least[i];
    }
  }
  for (std::size_t half = block / 2; half > 0; half /= 2) {
    for (std::size_t i = 0; i < half; ++i) least[i] = std::min(least[i], least[half + i]);
  }
  // Each of an estimate's roundings is at most half an epsilon of |y|² + |u|².
  const float error = static_cast<float>(dimension + 8) * std::numeric_limits<float>::epsilon() *
                      (longest_ + own_square);
  return least[0] + 2 * error;
}

}  // namespace deft
