#include "host/engine/scales.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace deft {

void ViolationScales::learn(const ConstraintValues& batch) {
  if (!scales_.empty() || batch.count() == 0) return;
  for (std::size_t i = 0; i < batch.count(); ++i) {
    std::vector<double> sizes;
    for (std::size_t k = 0; k < batch.rows.size(); ++k) {
      if (std::isnormal(batch.rows[k][i])) sizes.push_back(std::abs(batch.rows[k][i]));
    }
    std::sort(sizes.begin(), sizes.end());
    scales_.push_back(sizes.empty() ? 1 : sizes[sizes.size() / 2]);
  }
  largest_ = *std::max_element(scales_.begin(), scales_.end());
}

double ViolationScales::scaled(double violation, const ConstraintValues& batch,
                               std::span<const double> row) const {
  if (violation == 0 || violation == failed.violation) return violation;
  double sum = 0;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const double excess = batch.excess(i, row[i]);
    if (excess > 0 && std::count(batch.enforced.begin(), batch.enforced.end(), i) == 0) {
      sum += excess / scales_[i];
      violation -= excess;
    }
  }
  using Limits = std::numeric_limits<double>;
  return std::clamp(sum + std::max(violation, 0.0) / largest_, Limits::min(), Limits::max());
}

}  // namespace deft
