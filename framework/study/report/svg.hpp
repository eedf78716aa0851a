// A small SVG canvas. It uses attributes rather than style sheets, so that any editor opens it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace deft {

struct Spot {
  double x;
  double y;
};

struct Pen {
  const char* colour = "#333";
  double width = 1;
  const char* dashes = nullptr;
  std::size_t marker = 0;  ///< its shape, from 1; 0 for none
};

/// So many pens differ from each other in black and white too.
inline constexpr std::size_t pens = 28;

/// Okabe and Ito's colours, which colour-blind readers can tell apart, with dashes and markers.
Pen pen_for(std::size_t series);

enum class Align { start, middle, end };

class Svg {
 public:
  static constexpr double font_size = 11;

  Svg(double width, double height, std::string title)
      : width_(width), height_(height), title_(std::move(title)) {}

  /// Roughly, and rather too much than too little.
  static double width_of(const std::string& text);

  /// A pen's markers are spread along it.
  void line(const std::vector<Spot>& spots, const Pen& pen = {});
  void area(const std::vector<Spot>& spots, const char* colour, double opacity = 1);
  void box(Spot corner, Spot opposite, const char* colour, double opacity = 1);
  void dot(Spot centre, const char* colour, double radius = 1.7);
  /// The spot is halfway up the letters.
  void text(Spot spot, const std::string& text, Align align = Align::start, bool bold = false);
  void upright_text(Spot centre, const std::string& text);

  /// Adds rows of labels at the bottom, and makes room for them.
  void legend(const std::vector<std::pair<std::string, Pen>>& entries);

  std::string str() const;

 private:
  void mark(const std::vector<Spot>& spots, const Pen& pen);

  double width_;
  double height_;
  std::string title_;
  std::string body_;
};

}  // namespace deft
