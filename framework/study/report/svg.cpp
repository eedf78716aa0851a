#include "study/report/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "host/support/text.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

double distance_between(Spot a, Spot b) { return std::hypot(b.x - a.x, b.y - a.y); }

/// Leaves out a spot that lies on the straight way from the last one written to the next.
std::string listed(const std::vector<Spot>& spots) {
  std::string points;
  Spot last{};
  for (std::size_t i = 0; i < spots.size(); ++i) {
    const Spot& spot = spots[i];
    if (i > 0 && i + 1 < spots.size() &&
        distance_between(last, spot) + distance_between(spot, spots[i + 1]) <
            distance_between(last, spots[i + 1]) + 2e-4)
      continue;
    points += fmt::format("{:.1f},{:.1f} ", spot.x, spot.y);
    last = spot;
  }
  return points;
}

}  // namespace

Pen pen_for(std::size_t series) {
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#000000"};
  constexpr std::array<const char*, 4> dashes{nullptr, "6 3", "1.5 2.5", "8 2 2 2"};
  return {colours.at(series % colours.size()), 1.6, dashes.at(series % dashes.size()),
          1 + series % colours.size()};
}

double Svg::width_of(const std::string& text) {
  return 0.6 * font_size * static_cast<double>(letters_in(text));
}

void Svg::line(const std::vector<Spot>& spots, const Pen& pen) {
  body_ += fmt::format(
      R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)"
      "\n",
      listed(spots), pen.colour, pen.width,
      pen.dashes != nullptr ? fmt::format(R"( stroke-dasharray="{}")", pen.dashes) : "");
  if (pen.marker > 0 && !spots.empty()) mark(spots, pen);
}

// Each shape has places of its own, so that lines which coincide can still be told apart.
void Svg::mark(const std::vector<Spot>& spots, const Pen& pen) {
  constexpr std::array shapes{"m-3,0a3,3 0 1,0 6,0a3,3 0 1,0 -6,0",
                              "m-2.6,-2.6h5.2v5.2h-5.2z",
                              "m0,-3.6l3.4,6h-6.8z",
                              "m0,-3.7l3.7,3.7l-3.7,3.7l-3.7,-3.7z",
                              "m0,3.6l3.4,-6h-6.8z",
                              "m-3,-3l6,6m0,-6l-6,6",
                              "m-4,0h8m-4,-4v8"};
  constexpr double spacing = 84;
  double length = 0;
  for (std::size_t i = 1; i < spots.size(); ++i) length += distance_between(spots[i - 1], spots[i]);
  std::string path;
  const auto add = [&](Spot spot) {
    path += fmt::format("M{:.1f},{:.1f}{}", spot.x, spot.y, shapes.at(pen.marker - 1));
  };
  if (length == 0) add(spots.front());
  double ahead = length < spacing ? length / 2 : spacing * static_cast<double>(pen.marker) / 8;
  for (std::size_t i = 1; i < spots.size(); ++i) {
    const Spot from = spots[i - 1];
    const double step = distance_between(from, spots[i]);
    while (ahead < step) {
      add({std::lerp(from.x, spots[i].x, ahead / step),
           std::lerp(from.y, spots[i].y, ahead / step)});
      ahead += spacing;
    }
    ahead -= step;
  }
  body_ += fmt::format(R"(<path d="{}" fill="#fff" stroke="{}" stroke-width="1.3"/>)"
                       "\n",
                       path, pen.colour);
}

void Svg::area(const std::vector<Spot>& spots, const char* colour, double opacity) {
  body_ += fmt::format(R"(<polygon points="{}" fill="{}" fill-opacity="{:.2f}"/>)"
                       "\n",
                       listed(spots), colour, opacity);
}

void Svg::box(Spot corner, Spot opposite, const char* colour, double opacity) {
  area({corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}}, colour, opacity);
}

void Svg::dot(Spot centre, const char* colour, double radius) {
  body_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"/>)"
                       "\n",
                       centre.x, centre.y, radius, colour);
}

void Svg::text(Spot spot, const std::string& text, Align align, bool bold) {
  constexpr std::array anchors{"start", "middle", "end"};
  body_ +=
      fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)"
                  "\n",
                  spot.x, spot.y + 0.35 * font_size, anchors.at(static_cast<std::size_t>(align)),
                  bold ? R"( font-weight="bold")" : "", escape::xml(text));
}

void Svg::upright_text(Spot centre, const std::string& text) {
  body_ += fmt::format(R"svg(<g transform="rotate(-90 {:.1f} {:.1f})">)svg", centre.x, centre.y);
  this->text(centre, text, Align::middle);
  body_ += "</g>\n";
}

void Svg::legend(const std::vector<std::pair<std::string, Pen>>& entries) {
  constexpr double margin = 12;
  constexpr double sample = 38;
  constexpr double row = 16;
  double x = width_;
  for (const auto& [label, pen] : entries) {
    const double needed = sample + width_of(label) + margin;
    if (x + needed > width_) {
      x = margin;
      height_ += row;
    }
    const double y = height_ - row * 0.6;
    line({{x, y}, {x + sample - 4, y}}, pen);
    text({x + sample, y}, label);
    x += needed;
    width_ = std::max(width_, x);
  }
}

std::string Svg::str() const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
      R"(role="img" font-family="Helvetica, Arial, sans-serif" font-size="{2}" fill="#222">)"
      "\n<title>{3}</title>\n"
      R"(<rect width="100%" height="100%" fill="#fff"/>)"
      "\n{4}</svg>\n",
      width_, height_, font_size, escape::xml(title_), body_);
}

}  // namespace deft
