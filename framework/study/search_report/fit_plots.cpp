#include "study/search_report/fit_plots.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <deft/random.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "study/report/escape.hpp"
#include "study/search_report/history_plots.hpp"

namespace deft {
namespace {

constexpr std::size_t most_drawn_rows = 1500;
constexpr std::size_t most_series = 12;
constexpr std::size_t most_columns = 6;
constexpr std::size_t curve_points = 600;
constexpr Spot residual_plot{large_plot.x, 120};
constexpr const char* curve_colour = "#d55e00";

using Numbers = std::vector<double>;
using RowList = std::vector<std::size_t>;

/// One row from each stretch, at random, since a fixed stride could miss a group or a period.
RowList rows_to_draw(std::size_t rows) {
  const std::size_t stride = (rows + most_drawn_rows - 1) / most_drawn_rows;
  Random random(1);
  RowList drawn;
  for (std::size_t first = 0; first < rows; first += stride) {
    drawn.push_back(first + random.below(std::min(stride, rows - first)));
  }
  return drawn;
}

double dot_radius(std::size_t dots) { return dots > 150 ? 1.5 : 2.4; }

Numbers picked(const Numbers& numbers, const RowList& rows) {
  Numbers some;
  some.reserve(rows.size());
  for (const std::size_t row : rows) some.push_back(numbers[row]);
  return some;
}

/// Whether most of them would crowd at the foot of a linear axis.
bool span_decades(Numbers numbers) {
  std::ranges::sort(numbers);
  return numbers[0] > 0 && numbers.back() > 300 * numbers[0] &&
         numbers[numbers.size() / 2] < numbers.back() / 10;
}

Axis axis_for(Numbers numbers, bool is_logarithmic) {
  std::erase_if(numbers, [&](double number) {
    return !std::isfinite(number) || (is_logarithmic && number <= 0);
  });
  if (numbers.empty()) return Axis::linear(0, 1);
  const auto [least, most] = std::ranges::minmax(numbers);
  return is_logarithmic ? Axis::logarithmic({least / 1.3, most * 1.3}) : axis_around(numbers);
}

DataColumn row_numbers(std::size_t rows) {
  DataColumn column{"row", "row"};
  for (std::size_t k = 1; k <= rows; ++k) column.numbers.push_back(static_cast<double>(k));
  return column;
}

struct RowGroup {
  std::string label;
  RowList rows;
  const char* colour;
};

Plot plot_of_residuals(const DataColumn& x, const Numbers& residuals, const std::string& label,
                       const std::vector<RowGroup>& all) {
  Numbers abscissae;
  double largest = 0;
  for (const RowGroup& series : all) {
    for (const std::size_t row : series.rows) {
      abscissae.push_back(x.numbers[row]);
      if (std::isfinite(residuals[row])) largest = std::max(largest, std::abs(residuals[row]));
    }
  }
  Chart chart({"Residuals", x.heading, label}, axis_for(abscissae, span_decades(abscissae)),
              axis_around({-largest, largest}), residual_plot, 66);
  chart.svg().line({chart.at(-HUGE_VAL, 0), chart.at(HUGE_VAL, 0)}, {"#555", 0.8});
  for (const RowGroup& series : all) {
    for (const std::size_t row : series.rows)
      chart.svg().dot(chart.at(x.numbers[row], residuals[row]), series.colour,
                      dot_radius(abscissae.size()));
  }
  return {"residuals-" + escape::file_name(x.name), chart.svg().str()};
}

class CurvePlots {
 public:
  explicit CurvePlots(const StoredSearch& search)
      : search_(search),
        fit_(search.fit.value()),
        curve_(fit_.form().curve.value()),
        fitted_(fit_.fitted(search.values(), search.best.value().evaluation.residuals)),
        drawn_(rows_to_draw(fit_.data().rows())) {}

  /// If the model's other columns take few values, each set of those has a curve. Otherwise the
  /// data and the model stand as dots against each column.
  std::vector<Plot> plots() const {
    if (fitted_.model.empty()) return {};
    std::vector<DataColumn> columns = model_columns();
    const std::vector<RowGroup> series = series_by(std::span(columns).subspan(1));
    const bool has_curves = !series.empty();
    columns.resize(has_curves ? 1 : std::min(columns.size(), most_columns));
    const std::vector<RowGroup> all = has_curves ? series : series_by({});
    Numbers residuals(fitted_.model.size());
    for (const std::size_t row : drawn_) {
      residuals[row] =
          (fitted_.response[row] - fitted_.model[row]) / (curve_.sigma ? fitted_.sigma[row] : 1);
    }
    std::vector<Plot> plots;
    for (const DataColumn& x : columns) {
      plots.push_back(plot_of_data(x, all, has_curves));
      plots.push_back(
          plot_of_residuals(x, residuals, curve_.sigma ? "(data − fit)/σ" : "data − fit", all));
    }
    return plots;
  }

 private:
  /// The one with the most different values comes first, unless a program's table has an axis.
  std::vector<DataColumn> model_columns() const {
    std::multimap<std::size_t, DataColumn, std::greater<>> columns;
    const std::vector<std::string> used = KnownNames(search_.names.names()).others_in(curve_.model);
    for (DataColumn column : fit_.data().columns) {
      const bool is_axis = fit_.table() != nullptr && column.name == fit_.table()->along();
      const bool may_be_simulated = fit_.table() != nullptr &&
                                    std::ranges::count(used, as_simulated(column.name)) > 0 &&
                                    column.name != curve_.response.word;
      if (!is_axis && !may_be_simulated && std::ranges::count(used, column.name) == 0) continue;
      const Numbers some = picked(column.numbers, drawn_);
      column.heading = search_.heading_of(column.name);
      columns.emplace(is_axis ? SIZE_MAX
                      : is_index(curve_.model, column.name)
                          ? 0
                          : std::set(some.begin(), some.end()).size(),
                      std::move(column));
    }
    std::vector<DataColumn> sorted;
    if (columns.empty() || columns.begin()->first == 0)
      sorted.push_back(row_numbers(fit_.data().rows()));
    for (auto& [count, column] : columns) sorted.push_back(std::move(column));
    return sorted;
  }

  bool is_index(const Syntax& formula, const std::string& column) const {
    if (formula.word == "[]")
      return std::ranges::count(KnownNames({}).others_in(formula.arguments[1]), column) > 0;
    return std::ranges::any_of(formula.arguments,
                               [&](const Syntax& part) { return is_index(part, column); });
  }

  /// There are none if they would be too many, or too short for a curve each.
  std::vector<RowGroup> series_by(std::span<const DataColumn> columns) const {
    std::map<Numbers, RowList> groups;
    for (const std::size_t row : drawn_) {
      Numbers key;
      for (const DataColumn& column : columns) key.push_back(column.numbers[row]);
      groups[key].push_back(row);
    }
    if (groups.size() > std::clamp<std::size_t>(drawn_.size() / 2, 1, most_series)) return {};
    std::vector<RowGroup> all;
    for (const auto& [key, rows] : groups) {
      std::vector<std::string> words;
      for (std::size_t c = 0; c < key.size(); ++c) {
        const std::vector<std::string> labels = search_.labels_of(columns[c].name);
        words.push_back(labels.empty() ? fmt::format("{} = {:.6g}", columns[c].name, key[c])
                                       : labels.at(static_cast<std::size_t>(key[c]) - 1));
      }
      all.push_back({fmt::format("{}", fmt::join(words, ", ")), rows, pen_for(all.size()).colour});
    }
    return all;
  }

  std::string response_label() const {
    if (curve_.response.type == Syntax::Type::name) return search_.heading_of(curve_.response.word);
    return search_.problem.at("objective").value("response", "response");
  }

  /// A formula is worked out between the rows too, and a program's table only at them.
  std::vector<Spot> curve_of(const DataColumn& x, const RowGroup& series,
                             bool is_logarithmic) const {
    std::vector<Spot> spots;
    for (const std::size_t row : series.rows) spots.push_back({x.numbers[row], fitted_.model[row]});
    std::ranges::stable_sort(spots, {}, &Spot::x);
    if (fit_.table() != nullptr || fit_.data().find(x.name) == nullptr) return spots;
    const double first = spots.front().x;
    const double last = spots.back().x;
    Numbers grid;
    for (std::size_t k = 0; k < curve_points; ++k) {
      const double share = static_cast<double>(k) / (curve_points - 1);
      grid.push_back(is_logarithmic ? first * std::pow(last / first, share)
                                    : std::lerp(first, last, share));
    }
    std::vector<Numbers> columns;
    for (const DataColumn& column : fit_.data().columns) {
      columns.push_back(
          column.name == x.name ? grid : Numbers(curve_points, column.numbers[series.rows[0]]));
    }
    const Numbers model = fit_.on_rows(curve_.model, search_.values(),
                                       {{columns.begin(), columns.end()}, curve_points});
    for (std::size_t k = 0; k < curve_points; ++k) spots.push_back({grid[k], model[k]});
    std::erase_if(spots, [](const Spot& spot) { return !std::isfinite(spot.y); });
    std::ranges::stable_sort(spots, {}, &Spot::x);
    return spots;
  }

  Axis axis_of_response() const {
    Numbers heights = picked(fitted_.model, drawn_);
    const bool is_logarithmic = span_decades(picked(fitted_.response, drawn_));
    for (const std::size_t row : drawn_) {
      const double sigma = curve_.sigma ? fitted_.sigma[row] : 0;
      heights.insert(heights.end(), {fitted_.response[row] - sigma, fitted_.response[row] + sigma});
    }
    return axis_for(heights, is_logarithmic);
  }

  Plot plot_of_data(const DataColumn& x, const std::vector<RowGroup>& all, bool has_curves) const {
    const Numbers abscissae = picked(x.numbers, drawn_);
    const bool is_logarithmic = span_decades(abscissae);
    const std::string y = response_label();
    const std::string title =
        (curve_.response.type == Syntax::Type::name ? curve_.response.word : y) + " against " +
        x.name;
    Chart chart({title, x.heading, y}, axis_for(abscissae, is_logarithmic), axis_of_response(),
                large_plot, 66);
    std::vector<std::pair<std::string, Pen>> legend;
    for (const RowGroup& series : all) {
      for (const std::size_t row : series.rows)
        draw_measurement(chart, x.numbers[row], row, series.colour);
      if (all.size() == 1)
        legend.emplace_back(curve_.sigma ? "data ± σ" : "data", Pen{series.colour, 3, "3 6"});
      const Pen pen{all.size() == 1 ? curve_colour : series.colour, 1.6,
                    legend.size() < 7 ? nullptr : "6 3"};
      legend.emplace_back(all.size() == 1 ? "fit" : series.label, pen);
      has_curves ? draw_curve(chart, curve_of(x, series, is_logarithmic), pen)
                 : draw_fitted_rows(chart, x, series.rows, pen);
    }
    chart.svg().legend(legend);
    return {"fit-" + escape::file_name(x.name), chart.svg().str()};
  }

  static void draw_curve(Chart& chart, std::vector<Spot> spots, const Pen& pen) {
    for (Spot& spot : spots) spot = chart.at(spot.x, spot.y);
    chart.svg().line(spots, pen);
  }

  void draw_fitted_rows(Chart& chart, const DataColumn& x, const RowList& rows,
                        const Pen& pen) const {
    for (const std::size_t row : rows)
      chart.svg().dot(chart.at(x.numbers[row], fitted_.model[row]), pen.colour);
  }

  void draw_measurement(Chart& chart, double x, std::size_t row, const char* colour) const {
    const double y = fitted_.response[row];
    if (curve_.sigma)
      chart.svg().line({chart.at(x, y - fitted_.sigma[row]), chart.at(x, y + fitted_.sigma[row])},
                       {colour, drawn_.size() > 150 ? 0.5 : 1});
    chart.svg().dot(chart.at(x, y), colour, dot_radius(drawn_.size()));
  }

  const StoredSearch& search_;
  const Fit& fit_;
  const FitCurve& curve_;
  FittedRows fitted_;
  RowList drawn_;
};

}  // namespace

std::vector<Plot> fit_plots(const StoredSearch& search) {
  if (search.fit && search.fit->form().curve) return CurvePlots(search).plots();
  const Numbers residuals = residuals_in(search);
  if (residuals.empty()) return {};
  const char* label = search.fit && search.fit->residuals() == 0 ? "the formula" : "residual";
  return {plot_of_residuals(row_numbers(residuals.size()), residuals, label,
                            {{"", rows_to_draw(residuals.size()), pen_for(0).colour}})};
}

}  // namespace deft
