#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/analysis/real.hpp"
#include "study/analysis/sensitivity.hpp"
#include "study/report/escape.hpp"
#include "study/report/plots.hpp"

namespace deft {
namespace {

/// Of a sweep of more, only the first few are mapped against each other.
constexpr std::size_t most_mapped_settings = 4;

double widest(const std::vector<std::string>& labels) {
  double width = 0;
  for (const std::string& label : labels) width = std::max(width, Svg::width_of(label));
  return width;
}

/// The axis of a setting's values, and its length: enough for their labels, within reason.
std::pair<Axis, double> axis_of(const Sensitivity::Setting& setting, double room_for_each,
                                double least) {
  const double needed = room_for_each * real(setting.values.size());
  const double length = std::clamp(needed, least, 720.0);
  return {Axis::categories(setting.values, static_cast<std::size_t>(std::ceil(needed / length))),
          length};
}

std::string profile(const Sensitivity& sweep, std::size_t index, const std::string& title) {
  const Sensitivity::Setting& setting = sweep.settings[index];
  Sample results;
  for (const Sensitivity::Member& member : sweep.members) results.push_back(member.result);
  const auto [x, length] = axis_of(setting, widest(setting.values) + 8, 260);
  Chart chart({title, setting.name, sweep.measure()}, x,
              Axis::fitting(results, sweep.by_rank ? failed.value : 30), {length, 180});
  for (const Sensitivity::Member& member : sweep.members)
    chart.svg().dot(chart.at(real(member.values[index]), member.result), "#888");
  std::vector<Spot> spots;
  for (const auto& [place, result] : sweep.along({index}))
    spots.push_back(chart.at(real(place[0]), result));
  chart.svg().line(spots, {"#000", 1.6});
  return chart.svg().str();
}

/// The shade follows a cell's place among all, so that one huge error does not pale the rest.
std::string heat_map(const Sensitivity& sweep, std::size_t across, std::size_t up,
                     const std::string& title) {
  const auto cells = sweep.along({across, up});
  const Sensitivity::Setting& columns = sweep.settings[across];
  const Sensitivity::Setting& rows = sweep.settings[up];
  const auto [x, width] = axis_of(columns, std::max(widest(columns.values) + 8, 52.0), 200);
  const auto [y, height] = axis_of(rows, 24, 120);
  Chart chart({fmt::format("{}, {}", title, sweep.measure()), columns.name, rows.name}, x, y,
              {width, height}, widest(rows.values) + 32);
  Sample results;
  for (const auto& cell : cells) results.push_back(cell.second);
  const std::vector<double> ranks = ranks_of(results);
  const bool has_room =
      width / real(columns.values.size()) >= 44 && height / real(rows.values.size()) >= 13;
  auto rank = ranks.begin();
  for (const auto& [place, result] : cells) {
    const Spot corner = chart.at(real(place[0]) - 0.5, real(place[1]) - 0.5);
    const Spot opposite = chart.at(real(place[0]) + 0.5, real(place[1]) + 0.5);
    chart.svg().box(corner, opposite, "#fff");
    chart.svg().box(corner, opposite, "#0072b2", 0.7 - 0.66 * (*rank++ - 1) / real(ranks.size()));
    if (!has_room) continue;
    chart.svg().text(chart.at(real(place[0]), real(place[1])),
                     fmt::format("{:.{}g}", result, sweep.by_rank ? 3 : 2), Align::middle,
                     result == quantile_of(results, 0));
  }
  return chart.svg().str();
}

/// Settings that a sweep joins with + fill only a diagonal.
bool vary_together(const Sensitivity& sweep, std::size_t a, std::size_t b) {
  return sweep.along({a, b}).size() <=
         std::max(sweep.settings[a].values.size(), sweep.settings[b].values.size());
}

}  // namespace

Gallery sensitivity_plots(const Panel& panel, const std::string& prefix) {
  Gallery gallery{"sensitivity", "Sensitivity",
                  "Less is better. A dot is a variant, ranked among those of its sweep on each "
                  "function, and the line is their mean. With one function it is their mean errors "
                  "and the median. In a heat map, darker is better."};
  std::map<std::string, std::size_t> uses;
  const auto add = [&](const std::string& name, std::string svg) {
    const std::size_t use = ++uses[name];
    gallery.plots.push_back(
        {escape::file_name(use > 1 ? fmt::format("{}-{}", name, use) : name), std::move(svg)});
  };
  for (const Sensitivity& sweep : sweeps_in(panel)) {
    const auto& settings = sweep.settings;
    for (std::size_t i = 0; i < settings.size(); ++i) {
      if (settings[i].values.size() < 2) continue;
      add(fmt::format("sensitivity-{}-{}", sweep.algorithm, settings[i].name),
          profile(sweep, i, prefix + sweep.algorithm));
    }
    const std::size_t mapped = std::min(settings.size(), most_mapped_settings);
    for (std::size_t a = 0; a < mapped; ++a) {
      for (std::size_t b = a + 1; b < mapped; ++b) {
        if (vary_together(sweep, a, b)) continue;
        add(fmt::format("heat-map-{}-{}-{}", sweep.algorithm, settings[a].name, settings[b].name),
            heat_map(sweep, a, b, prefix + sweep.algorithm));
      }
    }
  }
  return gallery;
}

}  // namespace deft
