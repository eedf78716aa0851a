#include "study/report/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

#include "study/analysis/real.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

/// With more algorithms, their bands would hide each other.
constexpr std::size_t most_bands = 6;

std::vector<std::string> best_of(const Panel& panel) {
  std::vector<std::string> names = panel.algorithms;
  if (names.size() <= pens) return names;
  const auto& standings = panel.ranking.standings;
  names.resize(pens);
  for (std::size_t i = 0; i < pens && i < standings.size(); ++i) names[i] = standings[i].algorithm;
  return names;
}

std::string name_of(const FunctionResults& function) {
  return fmt::format("F{}", function.problem.function);
}

/// A suite's error is below 0 only by a hair, which must not cost the plot its logarithmic axis.
double plotted(double error, const FunctionResults& function) {
  return function.problem.own ? error : std::max(error, 0.0);
}

Sample heights_in(const std::map<std::string, std::vector<Spot>>& lines) {
  Sample heights;
  for (const auto& line : lines) {
    for (const Spot& point : line.second) heights.push_back(point.y);
  }
  return heights;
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

std::string title_of(const FunctionResults& function) {
  return name_of(function) + (function.name.empty() ? "" : ' ' + function.name);
}

PanelPlots::PanelPlots(const Study& study, const Panel& panel, bool stand_alone)
    : study_(study),
      panel_(panel),
      stand_alone_(stand_alone),
      algorithms_(best_of(panel)),
      dynamics_(dynamics_of(study, panel, algorithms_)) {
  for (const std::string& name :
       study.algorithms().size() <= pens ? study.algorithms() : algorithms_)
    pens_.emplace(name, pen_for(pens_.size()));
}

std::vector<Gallery> PanelPlots::galleries() const {
  Gallery medians{
      "convergence",
      "Convergence",
      fmt::format("The median of the runs{}. Zero has a place of its own, below the dotted line.",
                  drawn() <= most_bands ? ", in the band between their quartiles" : ""),
      {},
      true};
  Gallery means{"mean-convergence", "Mean convergence", "The mean of the runs.", {}, true, true};
  Gallery times{"running-times",
                "Running times",
                "The expected running time to each error. A line ends where no run went further.",
                {},
                true,
                true};
  Gallery spreads{"boxes",
                  "Box plots",
                  "Quartiles and median; whiskers reach 1.5 interquartile ranges, and dots are "
                  "runs beyond them.",
                  {},
                  false,
                  true};
  Gallery dynamics{"dynamics", "Dynamics",
                   "The median over functions of the mean over the runs that are still going. "
                   "Diversity is the spread of the population as a share of the box, 0.29 for "
                   "uniform points; success is the share of trials that beat their targets.",
                   gauges(dynamics_.gauges, ""), true};
  Gallery work{"children", "Which child does the work",
               "Each child's share in each period, over all functions and runs."};
  for (const FunctionResults& function : panel_.functions) {
    medians.plots.push_back(convergence(function, false));
    means.plots.push_back(convergence(function, true));
    if (panel_.success) times.plots.push_back(running_times(function));
    spreads.plots.push_back(boxes(function));
    if (!stand_alone_ || panel_.functions.size() == 1) continue;
    for (Plot& plot :
         gauges(dynamics_.functions.at(function.problem.function).gauges, name_of(function)))
      dynamics.plots.push_back(std::move(plot));
  }
  for (const std::string& name : algorithms_) {
    if (!dynamics_.work.contains(name)) continue;
    const auto& children = dynamics_.work.at(name);
    work.plots.push_back({"evaluations-" + escape::file_name(name),
                          shares(name, children, "evaluations", &Dynamics::Work::evaluations)});
    work.plots.push_back(
        {"improvements-" + escape::file_name(name),
         shares(name, children, "new best points", &Dynamics::Work::improvements)});
  }
  std::vector<Gallery> all{sensitivity_plots(panel_, titled("")),
                           targets(),
                           targets_by_class(),
                           medians,
                           means,
                           times,
                           spreads,
                           dynamics,
                           work,
                           work_by_function()};
  std::ranges::move(recording_plots(study_, panel_, titled("")), std::back_inserter(all));
  std::erase_if(all, [](const Gallery& gallery) { return gallery.plots.empty(); });
  return all;
}

Gallery PanelPlots::targets() const {
  Gallery all{"targets", "Targets reached",
              "The empirical distribution of running times (ECDF): the share of 51 target errors, "
              "from 100 down to 1e-8, that a run has reached; the mean over runs and functions."};
  if (panel_.ranking.functions > 0 && panel_.success)
    all.plots.push_back(targets_reached(dynamics_.reached, ""));
  return all;
}

Gallery PanelPlots::targets_by_class() const {
  Gallery classes{"targets-by-class",
                  "Targets reached in each class of functions",
                  "The ECDF of each class. A line at 0 has not reached an error of 100.",
                  {},
                  true};
  if (!panel_.success || dynamics_.reached_by_class.size() < 2) return classes;
  std::set<std::string> seen{""};
  for (const FunctionResults& function : panel_.functions) {
    const auto found = dynamics_.reached_by_class.find(function.category);
    if (found != dynamics_.reached_by_class.end() && seen.insert(function.category).second)
      classes.plots.push_back(targets_reached(found->second, function.category));
  }
  return classes;
}

Gallery PanelPlots::work_by_function() const {
  constexpr std::size_t most_hybrids = 4;
  Gallery work{"children-by-function",
               "Which child does the work, on each function",
               "Each child's share in each period, over all runs.",
               {},
               false,
               true};
  if (panel_.functions.size() == 1) return work;
  std::vector<std::string> hybrids = algorithms_;
  std::erase_if(hybrids, [&](const std::string& name) { return !dynamics_.work.contains(name); });
  if (hybrids.size() > most_hybrids) {
    hybrids.resize(most_hybrids);
    work.caption +=
        fmt::format(" Only the first {} hybrids are drawn; --only chooses others.", most_hybrids);
  }
  for (const std::string& name : hybrids) {
    for (const FunctionResults& function : panel_.functions) {
      const auto& own = dynamics_.functions.at(function.problem.function).work;
      if (!own.contains(name)) continue;
      work.plots.push_back(
          {fmt::format("evaluations-{}-{}", name_of(function), escape::file_name(name)),
           shares(fmt::format("{}, {}", name, title_of(function)), own.at(name), "evaluations",
                  &Dynamics::Work::evaluations)});
    }
  }
  return work;
}

Plot PanelPlots::convergence(const FunctionResults& function, bool of_means) const {
  const Dynamics::OfFunction& own = dynamics_.functions.at(function.problem.function);
  Lines lines;
  Lines bands;
  for (const auto& [name, spreads] : own.convergence) {
    for (const Dynamics::Spread& spread : spreads) {
      const auto at = [&](double error) {
        return Spot{spread.evaluations, plotted(error, function)};
      };
      lines[name].push_back(at(of_means ? spread.mean : spread.median));
      if (of_means || drawn() > most_bands) continue;
      bands[name].insert(bands[name].begin(), at(spread.lower));
      bands[name].push_back(at(spread.upper));
    }
  }
  Chart chart = chart_of(title_of(function), "evaluations", Axis::linear(0, real(own.budget)),
                         of_means ? "mean error" : "median error",
                         Axis::fitting(heights_in(bands.empty() ? lines : bands), 0));
  for (auto& [name, band] : bands) {
    for (Spot& spot : band) spot = chart.at(spot.x, spot.y);
    chart.svg().area(band, pens_.at(name).colour, 0.14);
  }
  return {(of_means ? "mean-convergence-" : "convergence-") + name_of(function),
          finished(chart, lines)};
}

Plot PanelPlots::boxes(const FunctionResults& function) const {
  const Study::Field& field = study_.problems().at(function.problem);
  std::map<std::string, Sample> samples;
  Sample values;
  double left = 0;
  for (const std::string& name : algorithms_) {
    if (!field.contains(name)) continue;
    for (const double error : field.at(name).errors())
      values.push_back(samples[name].emplace_back(plotted(error, function)));
    left = std::max(left, Svg::width_of(name) + 12);
  }
  const double rows = real(drawn());
  Chart chart({titled(title_of(function)), "final error"}, Axis::fitting(values, 30),
              Axis::linear(0, rows), {stand_alone_ ? large_plot.x : small_plot.x, 18 * rows}, left);
  double y = rows + 0.5;
  for (const std::string& name : algorithms_) {
    y -= 1;
    if (!samples.contains(name)) continue;
    chart.svg().text({left - 6, chart.at(1, y).y}, name, Align::end);
    draw_box(chart, samples.at(name), y, pens_.at(name).colour);
  }
  return {"boxes-" + name_of(function), chart.svg().str()};
}

Plot PanelPlots::running_times(const FunctionResults& function) const {
  const Dynamics::OfFunction& own = dynamics_.functions.at(function.problem.function);
  Lines lines;
  for (const auto& [name, times] : own.running_times) {
    for (std::size_t i = 0; i < times.size() && std::isfinite(times[i]); ++i)
      lines[name].push_back({standard_targets()[i], times[i]});
  }
  Sample heights = heights_in(lines);
  heights.push_back(real(own.budget));
  Chart chart =
      chart_of(title_of(function), "target error", Axis::logarithmic(standard_targets()).reversed(),
               "expected evaluations", Axis::logarithmic(heights));
  return {"running-times-" + name_of(function), finished(chart, lines)};
}

Plot PanelPlots::targets_reached(const Dynamics::ByAlgorithm<std::vector<double>>& reached,
                                 const std::string& category) const {
  Lines lines;
  double most = 1;
  for (const auto& [name, shares] : reached) {
    for (std::size_t i = 0; i < shares.size(); ++i)
      lines[name].push_back({dynamics_.times[i], 100 * shares[i]});
    most = std::max(most, 100 * shares.back());
  }
  const bool is_of_all = category.empty();
  Chart chart({is_of_all ? panel_.title + ": all functions" : titled(category), "evaluations",
               "% of targets reached"},
              Axis::logarithmic(dynamics_.times), Axis::linear(0, std::min(1.1 * most, 100.0)),
              is_of_all || stand_alone_ ? large_plot : small_plot);
  return {is_of_all ? "targets" : "targets-" + escape::file_name(category),
          finished(chart, lines, is_of_all)};
}

std::vector<Plot> PanelPlots::gauges(const Dynamics::Gauges& all,
                                     const std::string& function) const {
  std::vector<Plot> plots;
  for (const auto& [gauge, algorithms] : all) {
    Lines lines;
    for (const auto& [name, readings] : algorithms) {
      for (const auto& [progress, value] : readings) lines[name].push_back({100 * progress, value});
    }
    // A gauge that falls by many powers of ten, as diversity does, needs a logarithmic axis.
    Sample heights = heights_in(lines);
    Sample positive = heights;
    std::erase_if(positive, [](double value) { return value <= 0; });
    const bool is_wide =
        !positive.empty() && quantile_of(positive, 1) > 1e5 * quantile_of(positive, 0);
    if (!is_wide) heights.push_back(0);
    Chart chart =
        chart_of(function.empty() ? gauge : function, "% of the budget", Axis::linear(0, 100),
                 gauge, Axis::fitting(heights, is_wide ? 0 : failed.value));
    plots.push_back({fmt::format("dynamics-{}{}", function.empty() ? "" : function + '-',
                                 escape::file_name(gauge)),
                     finished(chart, lines)});
  }
  return plots;
}

std::string PanelPlots::shares(const std::string& title,
                               const std::vector<Dynamics::Work>& children, const char* what,
                               Measure measure) const {
  Chart chart = chart_of(title, "% of the budget", Axis::linear(0, 100),
                         fmt::format("% of {}", what), Axis::linear(0, 100));
  NamedLines lines;
  for (const Dynamics::Work& child : children) lines.push_back({child.child, {}});
  for (std::size_t period = 0; period < Dynamics::Work::periods; ++period) {
    double total = 0;
    for (const Dynamics::Work& child : children) total += (child.*measure).at(period);
    for (std::size_t i = 0; total > 0 && i < children.size(); ++i) {
      lines[i].second.push_back({100 * (real(period) + 0.5) / Dynamics::Work::periods,
                                 100 * (children[i].*measure).at(period) / total});
    }
  }
  chart.draw(lines);
  return chart.svg().str();
}

std::string PanelPlots::legend() const {
  std::vector<std::pair<std::string, Pen>> entries;
  entries.reserve(drawn());
  for (const std::string& name : algorithms_) entries.emplace_back(name, pens_.at(name));
  Svg svg(1000, 2, "Legend");
  svg.legend(entries);
  return svg.str();
}

Chart PanelPlots::chart_of(const std::string& subject, const char* x_label, Axis x,
                           const std::string& y_label, Axis y) const {
  return {{titled(subject), x_label, y_label},
          std::move(x),
          std::move(y),
          stand_alone_ ? large_plot : small_plot};
}

std::string PanelPlots::finished(Chart& chart, const Lines& lines, bool with_legend) const {
  std::vector<std::pair<std::string, Pen>> entries;
  for (const std::string& name : algorithms_) {
    if (!lines.contains(name)) continue;
    std::vector<Spot> spots = lines.at(name);
    for (Spot& spot : spots) spot = chart.at(spot.x, spot.y);
    chart.svg().line(spots, entries.emplace_back(name, pens_.at(name)).second);
  }
  if (with_legend || stand_alone_) chart.svg().legend(entries);
  return chart.svg().str();
}

std::string PanelPlots::titled(const std::string& subject) const {
  return stand_alone_ ? fmt::format("{}: {}", panel_.title, subject) : subject;
}

}  // namespace deft
