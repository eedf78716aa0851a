// The plots of the evaluations of a `deft minimize`.
#pragma once

#include <string>
#include <vector>

#include "study/report/chart.hpp"
#include "study/report/plots.hpp"
#include "study/search_report/importance.hpp"
#include "study/search_report/stored_search.hpp"

namespace deft {

/// It covers the values, of which there is at least one, with a margin.
Axis axis_around(const std::vector<double>& values);

/// Of a long history, they draw an even selection of the evaluations.
class HistoryPlots {
 public:
  static constexpr std::size_t most_in_a_gallery = 40;

  /// The search must outlive it.
  explicit HistoryPlots(const StoredSearch& search);

  // These four need an evaluation that worked.
  Plot convergence() const;
  /// Each free variable against the value.
  std::vector<Plot> variables() const;
  /// Each output against the value.
  std::vector<Plot> outputs() const;
  /// It must have shares.
  Plot importance(const Importance& importance) const;

  /// The share of failures as the search went on.
  Plot failures() const;

 private:
  static void draw(Chart& chart, double x, const Evaluation& evaluation);
  template <class Abscissa>
  std::string against_value(const std::string& title, const Axis& axis,
                            const Abscissa& abscissa) const;
  Plot variable(std::size_t i) const;

  const StoredSearch& search_;
  std::vector<const HistoryEntry*> entries_;
  std::vector<std::size_t> drawn_;
  Axis values_;
};

}  // namespace deft
