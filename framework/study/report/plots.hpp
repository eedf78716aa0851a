// The plots of a comparison, as SVG.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "study/analysis/dynamics.hpp"
#include "study/report/chart.hpp"

namespace deft {

/// Whether Friedman's test has a p-value, and the algorithms are few enough to draw.
bool has_critical_difference_plot(const Ranking& ranking);
std::string critical_difference_plot(const Ranking& ranking, const std::string& scope);

struct Plot {
  std::string name;  ///< for a file
  std::string svg;
};

/// Such as "F9 Rastrigin".
std::string title_of(const FunctionResults& function);

/// Plots of one kind.
struct Gallery {
  std::string kind;  ///< the word by which a study's section asks for it
  std::string heading;
  std::string caption;
  std::vector<Plot> plots{};
  bool shares_legend = false;  ///< on a page, the panel's legend stands above them
  bool is_detail = false;      ///< on a page, it starts closed
};

/// An algorithm has the same pen in all plots of a study, unless there are more than pens.
class PanelPlots {
 public:
  /// A plot that is to stand alone names its panel and has a legend.
  PanelPlots(const Study& study, const Panel& panel, bool stand_alone);

  /// Those that have a plot.
  std::vector<Gallery> galleries() const;
  /// The ECDF over all functions. It is empty if the optimum is unknown.
  Gallery targets() const;
  /// The same for each class of functions, if there are several.
  Gallery targets_by_class() const;
  std::string legend() const;
  /// Of too many algorithms only the best are drawn.
  std::size_t drawn() const { return algorithms_.size(); }

 private:
  /// For each algorithm, the points of its line as values.
  using Lines = std::map<std::string, std::vector<Spot>>;
  using Measure = decltype(Dynamics::Work::evaluations) Dynamics::Work::*;

  Plot convergence(const FunctionResults& function, bool of_means) const;
  Plot boxes(const FunctionResults& function) const;
  Plot running_times(const FunctionResults& function) const;
  Plot targets_reached(const Dynamics::ByAlgorithm<std::vector<double>>& reached,
                       const std::string& category) const;
  Gallery work_by_function() const;
  std::vector<Plot> gauges(const Dynamics::Gauges& all, const std::string& function) const;
  std::string shares(const std::string& title, const std::vector<Dynamics::Work>& children,
                     const char* what, Measure measure) const;

  Chart chart_of(const std::string& subject, const char* x_label, Axis x,
                 const std::string& y_label, Axis y) const;
  std::string finished(Chart& chart, const Lines& lines, bool with_legend = false) const;
  std::string titled(const std::string& subject) const;

  const Study& study_;
  const Panel& panel_;
  bool stand_alone_;
  std::vector<std::string> algorithms_;
  std::map<std::string, Pen> pens_;
  Dynamics dynamics_;
};

/// A plot for each swept setting and a heat map for each two, with the prefix before their titles.
Gallery sensitivity_plots(const Panel& panel, const std::string& prefix);

/// The plots of what the experiment's key `record` has asked for, with the prefix before their
/// titles. A gallery may be empty.
std::vector<Gallery> recording_plots(const Study& study, const Panel& panel,
                                     const std::string& prefix);

}  // namespace deft
