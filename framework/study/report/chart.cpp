#include "study/report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace deft {
namespace {

constexpr double top_margin = 26;
constexpr double bottom_margin = 40;
constexpr double right_margin = 22;
constexpr double most_steps = 6;

std::string power_of_ten(long exponent) {
  if (exponent == 0 || exponent == 1) return exponent == 0 ? "1" : "10";
  constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = "10";
  for (const char digit : std::to_string(exponent)) {
    text += digit == '-' ? "⁻" : digits.at(static_cast<std::size_t>(digit - '0'));
  }
  return text;
}

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
double round_step(double rough) {
  const double unit = std::pow(10.0, std::floor(std::log10(rough)));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (multiple * unit >= rough) return multiple * unit;
  }
  return 10 * unit;
}

std::string linear_label(double value, double step) {
  if (value == 0) return "0";
  const int digits = 2 + static_cast<int>(std::log10(std::abs(value) / step));
  if (digits > 6) return fmt::format("{:.{}g}", value, digits);
  if (step >= 1e5 && value >= 1e6 && value < 1e9) return fmt::format("{:g}M", value / 1e6);
  if (step >= 1e3 && step < 1e6 && value < 1e7) return fmt::format("{:g}k", value / 1e3);
  return fmt::format("{:.6g}", value);
}

}  // namespace

Axis Axis::linear(double least, double most, double resolution) {
  const double least_span =
      most == 0 && least == 0 ? 1 : resolution * std::max(std::abs(least), std::abs(most));
  const double widening = std::max(least_span - (most - least), 0.0) / 2;
  Axis axis;
  axis.least_ = least - widening;
  axis.most_ = most + widening;
  const double step = round_step((axis.most_ - axis.least_) / (most_steps - 1));
  if (!std::isnormal(step)) return axis;
  for (long n = std::lround(std::ceil(axis.least_ / step));
       static_cast<double>(n) * step <= axis.most_ + step * 1e-9; ++n) {
    const double value = static_cast<double>(n) * step;
    axis.ticks_.push_back({value, linear_label(value, step)});
  }
  return axis;
}

Axis Axis::logarithmic(const std::vector<double>& values) {
  Axis axis;
  axis.logarithmic_ = true;
  std::vector<double> exponents;
  for (const double value : values) {
    if (value <= 0) axis.gap_ = 0.1;
    if (value > 0 && std::isfinite(value)) exponents.push_back(std::log10(value));
  }
  if (axis.gap_ > 0) axis.ticks_.push_back({0, "0"});
  if (exponents.empty()) return axis;
  const auto [least, most] = std::minmax_element(exponents.begin(), exponents.end());
  if (*most - *least < 1) {
    // Within one decade, round numbers serve better than powers of ten.
    const Axis narrow = linear(std::pow(10.0, *least), std::pow(10.0, *most));
    axis.least_ = std::log10(narrow.least_);
    axis.most_ = std::log10(narrow.most_);
    axis.ticks_.insert(axis.ticks_.end(), narrow.ticks_.begin(), narrow.ticks_.end());
    return axis;
  }
  axis.least_ = *most - *least < 2 ? std::floor(*least) : *least;
  axis.most_ = *most;
  const long step = std::lround(std::max(round_step((axis.most_ - axis.least_) / most_steps), 1.0));
  for (long exponent = std::lround(std::ceil(axis.least_));
       static_cast<double>(exponent) <= axis.most_; ++exponent) {
    if (exponent % step == 0)
      axis.ticks_.push_back({std::pow(10.0, exponent), power_of_ten(exponent)});
  }
  return axis;
}

Axis Axis::fitting(std::vector<double> values, double linear_ratio) {
  std::erase_if(values, [](double value) { return std::isinf(value); });
  if (values.empty()) return logarithmic(values);
  const double least = *std::min_element(values.begin(), values.end());
  const double most = *std::max_element(values.begin(), values.end());
  const double margin = most / 20 - least / 20;
  if (least < 0) return linear(least - margin, most + margin);
  if (most > linear_ratio * least || (least == 0 && std::isfinite(linear_ratio)))
    return logarithmic(values);
  return linear(std::max(least - margin, 0.0), most + margin);
}

Axis Axis::categories(const std::vector<std::string>& labels, std::size_t every) {
  Axis axis;
  axis.least_ = -0.5;
  axis.most_ = static_cast<double>(labels.size()) - 0.5;
  for (std::size_t i = 0; i < labels.size(); i += every)
    axis.ticks_.push_back({static_cast<double>(i), labels[i]});
  return axis;
}

Axis Axis::reversed() const {
  Axis axis = *this;
  axis.reversed_ = !reversed_;
  return axis;
}

double Axis::share(double value) const {
  if (logarithmic_ && value <= 0) return gap_ / 5;
  const double along = ((logarithmic_ ? std::log10(value) : value) - least_) / (most_ - least_);
  const double share =
      std::lerp(1.4 * gap_, 1.0, std::isnan(along) ? 0.5 : std::clamp(along, 0.0, 1.0));
  return reversed_ ? 1 - share : share;
}

Chart::Chart(const Labels& labels, Axis x, Axis y, Spot size, double left)
    : x_(std::move(x)),
      y_(std::move(y)),
      size_(size),
      left_(left),
      svg_(std::max(left + size.x, Svg::width_of(labels.title)) + right_margin,
           top_margin + size.y + bottom_margin, labels.title) {
  constexpr Pen grid{"#e4e4e4", 0.7};
  constexpr Pen axis_break{"#888", 0.7, "2 3"};
  svg_.text({std::max(left + size.x / 2, Svg::width_of(labels.title) / 2), top_margin / 2},
            labels.title, Align::middle, true);
  svg_.text({left + size.x / 2, top_margin + size.y + 29}, labels.x, Align::middle);
  for (const Axis::Tick& tick : x_.ticks()) {
    const double share = x_.share(tick.value);
    svg_.line({at_share(share, 0), at_share(share, 1)}, grid);
    svg_.text({at_share(share, 0).x, top_margin + size.y + 12}, tick.label, Align::middle);
  }
  if (!labels.y.empty()) {
    svg_.upright_text({12, top_margin + size.y / 2}, labels.y);
    for (const Axis::Tick& tick : y_.ticks()) {
      const double share = y_.share(tick.value);
      svg_.line({at_share(0, share), at_share(1, share)}, grid);
      svg_.text({left - 5, at_share(0, share).y}, tick.label, Align::end);
    }
  }
  if (x_.gap() > 0)
    svg_.line({at_share(0.8 * x_.gap(), 0), at_share(0.8 * x_.gap(), 1)}, axis_break);
  if (y_.gap() > 0)
    svg_.line({at_share(0, 0.8 * y_.gap()), at_share(1, 0.8 * y_.gap())}, axis_break);
  svg_.line({at_share(0, 1), at_share(0, 0), at_share(1, 0)}, {"#555", 0.8});
}

Spot Chart::at(double x, double y) const { return at_share(x_.share(x), y_.share(y)); }

void Chart::draw(const NamedLines& lines) {
  std::vector<std::pair<std::string, Pen>> entries;
  for (auto [name, spots] : lines) {
    for (Spot& spot : spots) spot = at(spot.x, spot.y);
    svg_.line(spots, entries.emplace_back(name, pen_for(entries.size())).second);
  }
  if (lines.size() > 1 || (lines.size() == 1 && !lines.front().first.empty())) svg_.legend(entries);
}

Spot Chart::at_share(double x, double y) const {
  return {left_ + x * size_.x, top_margin + (1 - y) * size_.y};
}

}  // namespace deft
