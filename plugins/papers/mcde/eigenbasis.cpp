#include "papers/mcde/eigenbasis.hpp"

#include "common/products.hpp"

namespace deft {

Eigenbasis::Eigenbasis(std::size_t capacity, std::size_t dimension)
    : sample_(capacity, dimension),
      mean_(1, dimension),
      axes_(dimension, dimension),
      transposed_(axes_),
      solver_(dimension) {}

void Eigenbasis::learn(const Group& group, Positions members) {
  const Rows sample = sample_.rows().slice(0, members.size());
  vectorised([&, mean = Point(mean_[0])] {
    assign(mean_[0], group[members.front()].x);
    for (const std::size_t member : members.subspan(1)) assign(mean_[0], mean + group[member].x);
    assign(mean_[0], 1 / static_cast<double>(members.size()) * mean);
    for (std::size_t k = 0; k < members.size(); ++k) assign(sample[k], group[members[k]].x - mean);
  });
  const auto column = [=](std::size_t i, std::size_t k) { return sample[k][i]; };
  multiply(axes_.rows(), column, sample);
  solver_.solve(axes_.rows());
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    for (std::size_t j = 0; j < axes_.size(); ++j) transposed_[j][i] = axes_[i][j];
  }
}

void Eigenbasis::to_axes(ConstRows points, Rows rotated) const {
  const auto entry = [=](std::size_t k, std::size_t j) { return points[k][j]; };
  multiply(rotated, entry, transposed_.rows());
}

void Eigenbasis::from_axes(ConstRows rotated, Rows points) const {
  const auto entry = [=](std::size_t k, std::size_t i) { return rotated[k][i]; };
  multiply(points, entry, axes_.rows());
}

}  // namespace deft
