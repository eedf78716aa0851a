// Axes, and the frame of a plot.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "study/report/svg.hpp"

namespace deft {

class Axis {
 public:
  struct Tick {
    double value;
    std::string label;
  };

  /// Values that differ by less than `resolution` times their size are drawn as equal.
  static Axis linear(double least, double most, double resolution = 1e-3);
  /// Covers the finite values. If any is 0 or less, 0 gets a place of its own below the rest.
  static Axis logarithmic(const std::vector<double>& values);
  /// Covers the finite values: linear if any is negative, or if they span no more than the ratio.
  static Axis fitting(std::vector<double> values, double linear_ratio);
  /// Label i stands at the value i. Only every so many get a tick.
  static Axis categories(const std::vector<std::string>& labels, std::size_t every = 1);
  /// From the greatest value to the least.
  Axis reversed() const;

  /// From 0 to 1 along the axis.
  double share(double value) const;
  const std::vector<Tick>& ticks() const { return ticks_; }
  /// Where the axis breaks between 0 and the rest; 0 if it does not.
  double gap() const { return gap_; }

 private:
  bool logarithmic_ = false;
  bool reversed_ = false;
  double least_ = 0;  // exponents, if logarithmic
  double most_ = 1;
  double gap_ = 0;
  std::vector<Tick> ticks_;
};

/// The sizes of a plot among many, and of one that stands alone.
inline constexpr Spot small_plot{220, 165};
inline constexpr Spot large_plot{440, 250};

/// Each line's name, with its points as values.
using NamedLines = std::vector<std::pair<std::string, std::vector<Spot>>>;

class Chart {
 public:
  struct Labels {
    std::string title;
    std::string x;
    std::string y{};
  };

  /// The size is that of the framed area. Without a label, the y axis has no ticks, and the caller
  /// may use `left` pixels beside the frame.
  Chart(const Labels& labels, Axis x, Axis y, Spot size, double left = 58);

  Spot at(double x, double y) const;
  /// Draws each line with a pen of its own, and adds a legend, unless the only line has no name.
  void draw(const NamedLines& lines);
  Svg& svg() { return svg_; }

 private:
  Spot at_share(double x, double y) const;

  Axis x_;
  Axis y_;
  Spot size_;
  double left_;
  Svg svg_;
};

}  // namespace deft
