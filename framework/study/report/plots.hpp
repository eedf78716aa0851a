// The plots of a comparison, as SVG.
#pragma once

#include <string>
#include <vector>

#include "study/analysis/dynamics.hpp"
#include "study/report/svg.hpp"

namespace deft {

/// Needs a ranking whose Friedman test has a p-value.
std::string critical_difference_plot(const Ranking& ranking, const std::string& scope);

/// An algorithm has the same colour in all plots of a study.
class PanelPlots {
 public:
  /// A plot that is to stand alone names its panel and has a legend.
  PanelPlots(const Study& study, const Panel& panel, bool stand_alone);

  std::string convergence(const FunctionResults& function) const;
  std::string boxes(const FunctionResults& function) const;
  std::string targets_reached() const;
  /// The algorithms that have children.
  std::vector<std::string> hybrids() const;
  std::string evaluation_shares(const std::string& hybrid) const;
  std::string improvement_shares(const std::string& hybrid) const;
  std::string legend() const;

 private:
  using Measure = decltype(Dynamics::Work::evaluations) Dynamics::Work::*;

  Pen pen_of(const std::string& algorithm) const;
  std::string titled(const std::string& subject) const;
  std::string with_legend(Svg& svg) const;
  std::string shares(const std::string& hybrid, const std::string& what, Measure measure) const;

  const Study& study_;
  const Panel& panel_;
  bool stand_alone_;
  Dynamics dynamics_;
};

}  // namespace deft
