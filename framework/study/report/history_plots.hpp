// The plots of a `deft minimize`, as SVG.
#pragma once

#include <string>
#include <vector>

#include "minimize/history/history.hpp"
#include "study/report/chart.hpp"

namespace deft {

/// It covers the values, of which there is at least one, with a margin.
Axis axis_around(const std::vector<double>& values);

/// Of a long history, they draw an even selection of the evaluations.
class HistoryPlots {
 public:
  /// The history must outlive it.
  explicit HistoryPlots(const StoredHistory& history);

  // These two need an evaluation that worked.
  std::string convergence() const;
  std::string against_value(std::size_t variable, const HistoryEntry& best) const;
  /// The share of failures as the search went on.
  std::string failures() const;

 private:
  static void draw(Chart& chart, double x, const Evaluation& evaluation);

  VariableList list_;
  bool maximizes_;
  std::vector<const HistoryEntry*> entries_;
  std::vector<std::size_t> drawn_;
  Axis values_;
};

}  // namespace deft
