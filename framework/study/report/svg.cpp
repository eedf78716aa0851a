#include "study/report/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "host/support/text.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

std::string listed(const std::vector<Spot>& spots) {
  std::string points;
  for (const Spot& spot : spots) points += fmt::format("{:.1f},{:.1f} ", spot.x, spot.y);
  return points;
}

}  // namespace

Pen pen_for(std::size_t series) {
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#000000"};
  constexpr std::array<const char*, 4> dashes{nullptr, "6 3", "1.5 2.5", "8 2 2 2"};
  return {colours.at(series % colours.size()), 1.6,
          dashes.at(series / colours.size() % dashes.size())};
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
}

void Svg::area(const std::vector<Spot>& spots, const char* colour, double opacity) {
  body_ += fmt::format(R"(<polygon points="{}" fill="{}" fill-opacity="{:.2f}"/>)"
                       "\n",
                       listed(spots), colour, opacity);
}

void Svg::box(Spot corner, Spot opposite, const char* colour, double opacity) {
  area({corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}}, colour, opacity);
}

void Svg::dot(Spot centre, const char* colour) {
  body_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="1.7" fill="{}"/>)"
                       "\n",
                       centre.x, centre.y, colour);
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
  constexpr double sample = 22;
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
