#include "core/refine/line.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace deft {

double Line::next(double precision) const {
  constexpr std::size_t gap_every = 4;  // however promising the parabolas are
  if (samples_.front().x > lower_) return lower_;
  if (samples_.back().x < upper_) return upper_;
  const double aim = best_.value - precision;
  const auto vertex = added_ % gap_every == 0 ? std::nullopt : vertex_below(aim);
  return vertex ? *vertex : easiest_gap(aim);
}

void Line::add(Sample sample) {
  ++added_;
  if (sample.value < best_.value) best_ = sample;
  const auto place = std::lower_bound(samples_.begin(), samples_.end(), sample.x,
                                      [](const Sample& each, double x) { return each.x < x; });
  if (place == samples_.end() || place->x != sample.x) samples_.insert(place, sample);
}

std::optional<double> Line::vertex_below(double aim) const {
  std::optional<double> found;
  for (std::size_t k = 1; k + 1 < samples_.size(); ++k) {
    const auto [a, b, c] = std::tuple(samples_[k - 1], samples_[k], samples_[k + 1]);
    if (a.value < b.value || c.value < b.value) continue;
    const double left = (b.value - a.value) / (b.x - a.x);
    const double curvature = ((c.value - b.value) / (c.x - b.x) - left) / (c.x - a.x);
    const double x = (a.x + b.x - left / curvature) / 2;
    const double value = b.value - curvature * (x - b.x) * (x - b.x);
    if (a.x < x && x < c.x && value < aim) {
      aim = value;
      // A far neighbour would hold the vertex back for many steps, so a nearer one is found first.
      const double near = std::min(b.x - a.x, c.x - b.x);
      const double far = b.x - a.x > c.x - b.x ? a.x - b.x : c.x - b.x;
      const bool is_lopsided = std::abs(far) > 4 * near && added_ % 2 == 1;
      found = is_lopsided ? b.x + far * std::sqrt(near / std::abs(far)) : x;
    }
  }
  return found;
}

double Line::easiest_gap(double aim) const {
  double easiest = HUGE_VAL;
  double found = lower_;
  double before = std::sqrt(samples_[0].value - aim);
  for (std::size_t k = 1; k < samples_.size(); ++k) {
    const double width = samples_[k].x - samples_[k - 1].x;
    const double height = std::sqrt(samples_[k].value - aim);
    const double difficulty = (std::exchange(before, height) + height) / width;
    if (width > 1e-6 * (upper_ - lower_) && difficulty < easiest) {
      easiest = difficulty;
      found = samples_[k - 1].x + width / 2;
    }
  }
  return found;
}

}  // namespace deft
