// The median of a queue of numbers.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace deft {

/// Keeps the numbers around the median in order, and only counts the lower ones. All are sorted out
/// again when the median has left that band.
class MovingMedian {
 public:
  explicit MovingMedian(std::size_t capacity) {
    for (auto* list : {&queue_, &band_}) list->reserve(capacity);
  }

  std::size_t size() const { return queue_.size(); }

  void push(double x) {
    queue_.push_back(x);
    below_ += x < least_ ? 1U : 0U;
    if (is_in_band(x)) band_.insert(std::upper_bound(band_.begin(), band_.end(), x), x);
  }

  /// Drops the oldest numbers.
  void drop(std::size_t count) {
    const auto end = queue_.begin() + static_cast<std::ptrdiff_t>(count);
    std::for_each(queue_.begin(), end, [&](double x) {
      below_ -= x < least_ ? 1U : 0U;
      if (is_in_band(x)) band_.erase(std::find(band_.begin(), band_.end(), x));
    });
    queue_.erase(queue_.begin(), end);
  }

  /// The queue must not be empty.
  double median() {
    const std::size_t lower = (size() - 1) / 2;
    const std::size_t upper = size() / 2;
    if (lower < below_ || upper >= below_ + band_.size()) find_band();
    return (band_[upper - below_] + band_[lower - below_]) / 2;
  }

 private:
  static constexpr std::ptrdiff_t reach = 20;  // numbers on either side of a new band's median

  bool is_in_band(double x) const { return std::min(std::max(x, least_), most_) == x; }

  void find_band() {
    band_ = queue_;
    const std::ptrdiff_t middle = std::ssize(band_) / 2;
    const auto first = band_.begin() + std::max<std::ptrdiff_t>(middle - reach, 0);
    const auto last = band_.begin() + std::min(middle + reach, std::ssize(band_) - 1);
    std::nth_element(band_.begin(), first, band_.end());
    least_ = *first;
    std::nth_element(first, last, band_.end());
    most_ = *last;
    below_ = static_cast<std::size_t>(
        std::count_if(band_.begin(), band_.end(), [&](double x) { return x < least_; }));
    std::erase_if(band_, [&](double x) { return !is_in_band(x); });
    std::sort(band_.begin(), band_.end());
  }

  std::vector<double> queue_;
  std::vector<double> band_;  // the numbers from least_ to most_
  double least_ = HUGE_VAL;
  double most_ = HUGE_VAL;
  std::size_t below_ = 0;
};

}  // namespace deft
