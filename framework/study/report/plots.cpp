#include "study/report/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/report/chart.hpp"

namespace deft {
namespace {

constexpr Spot small{220, 165};
constexpr Spot large{440, 250};

double real(std::size_t count) { return static_cast<double>(count); }

/// Linear if there are negative values, or if they span no more than the given ratio.
Axis axis_for(Sample values, double linear_ratio) {
  std::erase_if(values, [](double value) { return std::isinf(value); });
  if (values.empty()) return Axis::logarithmic(values);
  const double least = quantile_of(values, 0);
  const double most = quantile_of(values, 1);
  const double margin = most / 20 - least / 20;
  if (least < 0) return Axis::linear(least - margin, most + margin);
  if (least == 0 || most > linear_ratio * least) return Axis::logarithmic(values);
  return Axis::linear(std::max(least - margin, 0.0), most + margin);
}

/// Tukey's: the whiskers reach the last values within 1.5 interquartile ranges of the box.
void draw_box(Chart& chart, const Sample& errors, double y, const char* colour) {
  const double lower = quantile_of(errors, 0.25);
  const double upper = quantile_of(errors, 0.75);
  double least = lower;
  double most = upper;
  for (const double error : errors) {
    if (error < lower - 1.5 * (upper - lower) || error > upper + 1.5 * (upper - lower)) {
      chart.svg().dot(chart.at(error, y), colour);
    } else {
      least = std::min(least, error);
      most = std::max(most, error);
    }
  }
  chart.svg().line({chart.at(least, y), chart.at(most, y)}, {colour});
  chart.svg().box(chart.at(lower, y - 0.3), chart.at(upper, y + 0.3), colour, 0.55);
  chart.svg().line({chart.at(median_of(errors), y - 0.36), chart.at(median_of(errors), y + 0.36)},
                   {"#000", 1.6});
}

}  // namespace

PanelPlots::PanelPlots(const Study& study, const Panel& panel, bool stand_alone)
    : study_(study),
      panel_(panel),
      stand_alone_(stand_alone),
      dynamics_(dynamics_of(study, panel)) {}

std::string PanelPlots::convergence(const FunctionResults& function) const {
  const auto& spreads = dynamics_.convergence.at(function.problem.function);
  Sample values;
  for (const auto& entry : spreads) {
    for (const Dynamics::Spread& spread : entry.second)
      values.insert(values.end(), {spread.lower, spread.upper});
  }
  Chart chart({titled(fmt::format("F{}", function.problem.function)), "evaluations", "error"},
              Axis::linear(0, real(dynamics_.budget)), axis_for(values, 0),
              stand_alone_ ? large : small);
  for (const auto& [name, points] : spreads) {
    std::vector<Spot> band;
    for (const auto& point : points) band.push_back(chart.at(point.evaluations, point.lower));
    std::reverse(band.begin(), band.end());
    for (const auto& point : points) band.push_back(chart.at(point.evaluations, point.upper));
    chart.svg().area(band, pen_of(name).colour, spreads.size() > 6 ? 0.08 : 0.16);
  }
  for (const auto& [name, points] : spreads) {
    std::vector<Spot> median;
    for (const auto& point : points) median.push_back(chart.at(point.evaluations, point.median));
    chart.svg().line(median, pen_of(name));
  }
  return stand_alone_ ? with_legend(chart.svg()) : chart.svg().str();
}

std::string PanelPlots::boxes(const FunctionResults& function) const {
  const auto& field = study_.problems().at(function.problem);
  Sample values;
  double left = 0;
  for (const auto& [name, series] : field) {
    for (const auto& run : series.errors) values.push_back(run.second);
    left = std::max(left, Svg::width_of(name) + 12);
  }
  const double rows = real(panel_.algorithms.size());
  Chart chart({titled(fmt::format("F{}", function.problem.function)), "final error"},
              axis_for(values, 30), Axis::linear(0, rows),
              {stand_alone_ ? large.x : small.x, 18 * rows}, left);
  double y = rows + 0.5;
  for (const std::string& name : panel_.algorithms) {
    y -= 1;
    if (!field.contains(name)) continue;
    chart.svg().text({left - 6, chart.at(1, y).y}, name, Align::end);
    draw_box(chart, field.at(name).sample(), y, pen_of(name).colour);
  }
  return chart.svg().str();
}

std::string PanelPlots::targets_reached() const {
  double most = 1;
  for (const auto& entry : dynamics_.reached) most = std::max(most, 100 * entry.second.back());
  Chart chart({titled("all functions"), "evaluations", "% of targets reached"},
              Axis::logarithmic(dynamics_.times), Axis::linear(0, std::min(1.1 * most, 100.0)),
              large);
  for (const auto& [name, shares] : dynamics_.reached) {
    std::vector<Spot> spots;
    for (std::size_t i = 0; i < shares.size(); ++i)
      spots.push_back(chart.at(dynamics_.times[i], 100 * shares[i]));
    chart.svg().line(spots, pen_of(name));
  }
  return with_legend(chart.svg());
}

std::vector<std::string> PanelPlots::hybrids() const {
  std::vector<std::string> names = panel_.algorithms;
  std::erase_if(names, [&](const std::string& name) { return !dynamics_.work.contains(name); });
  return names;
}

std::string PanelPlots::evaluation_shares(const std::string& hybrid) const {
  return shares(hybrid, "evaluations", &Dynamics::Work::evaluations);
}

std::string PanelPlots::improvement_shares(const std::string& hybrid) const {
  return shares(hybrid, "new best points", &Dynamics::Work::improvements);
}

std::string PanelPlots::legend() const {
  Svg svg(1000, 2, "Legend");
  return with_legend(svg);
}

Pen PanelPlots::pen_of(const std::string& algorithm) const {
  const auto& names = study_.algorithms();
  return pen_for(
      static_cast<std::size_t>(std::find(names.begin(), names.end(), algorithm) - names.begin()));
}

std::string PanelPlots::titled(const std::string& subject) const {
  return stand_alone_ ? fmt::format("{}: {}", panel_.title, subject) : subject;
}

std::string PanelPlots::with_legend(Svg& svg) const {
  std::vector<std::pair<std::string, Pen>> entries;
  for (const std::string& name : panel_.algorithms) entries.emplace_back(name, pen_of(name));
  svg.legend(entries);
  return svg.str();
}

std::string PanelPlots::shares(const std::string& hybrid, const std::string& what,
                               Measure measure) const {
  const auto& children = dynamics_.work.at(hybrid);
  Chart chart({titled(hybrid), "evaluations", "% of " + what},
              Axis::linear(0, real(dynamics_.budget)), Axis::linear(0, 100),
              stand_alone_ ? large : Spot{small.x, 140});
  const double width = real(dynamics_.budget) / Dynamics::Work::periods;
  for (std::size_t period = 0; period < Dynamics::Work::periods; ++period) {
    double total = 0;
    for (const Dynamics::Work& child : children) total += (child.*measure).at(period);
    double below = 0;
    for (std::size_t i = 0; total > 0 && i < children.size(); ++i) {
      const double above = below + 100 * (children[i].*measure).at(period) / total;
      chart.svg().box(chart.at(width * (real(period) + 0.04), below),
                      chart.at(width * (real(period) + 0.96), above), pen_for(i).colour,
                      pen_for(i).dashes == nullptr ? 1 : 0.5);
      below = above;
    }
  }
  std::vector<std::pair<std::string, Pen>> entries;
  for (const Dynamics::Work& child : children) {
    const Pen pen = pen_for(entries.size());
    entries.emplace_back(child.child, Pen{pen.colour, 8, pen.dashes == nullptr ? nullptr : "1 1"});
  }
  chart.svg().legend(entries);
  return chart.svg().str();
}

}  // namespace deft
