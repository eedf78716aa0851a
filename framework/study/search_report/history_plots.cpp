#include "study/search_report/history_plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "study/report/escape.hpp"

namespace deft {
namespace {

constexpr std::size_t most_dots = 800;
constexpr const char* failure_colour = "#d55e00";

bool has_worked(const HistoryEntry* entry) { return entry->evaluation.error.empty(); }

/// Logarithmic for values of many sizes. Otherwise the worst tenth, which would flatten the rest,
/// lies on the edge.
Axis axis_of_values(const StoredHistory& history) {
  std::vector<double> values;
  const auto entries = history.best_first();
  values.reserve(entries.size());
  for (const HistoryEntry* entry : entries) values.push_back(entry->evaluation.value);
  if (values.empty()) return Axis::linear(0, 1);
  const double best = values[0];
  std::sort(values.begin(), values.end());
  if (values[0] >= 0 && values.back() > 100 * values[0] && !history.maximizes()) {
    values.push_back(values[0] / 2);  // so that the best point is not on the edge
    return Axis::logarithmic(values);
  }
  if (history.maximizes()) std::reverse(values.begin(), values.end());
  const Axis all = axis_around(values);
  const double usual = values[values.size() * 9 / 10];
  const bool has_outliers = std::abs(values.back() - values[0]) > 10 * std::abs(usual - values[0]);
  return has_outliers && usual != values[0] ? axis_around({values[0], usual, best}) : all;
}

}  // namespace

Axis axis_around(const std::vector<double>& values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const double margin = *most / 30 - *least / 30;
  return Axis::linear(std::max(*least - margin, -1e307), std::min(*most + margin, 1e307), 1e-9);
}

HistoryPlots::HistoryPlots(const StoredSearch& search)
    : search_(search),
      entries_(search.history.in_order()),
      values_(axis_of_values(search.history)) {
  const std::size_t stride = (entries_.size() + most_dots - 1) / most_dots;
  for (std::size_t k = 0; k < entries_.size(); k += stride) drawn_.push_back(k);
}

void HistoryPlots::draw(Chart& chart, double x, const Evaluation& evaluation) {
  if (evaluation.error.empty()) {
    return chart.svg().dot(chart.at(x, evaluation.value),
                           evaluation.violation > 0 ? "#bbb" : "#56b4e9");
  }
  const Spot top = chart.at(x, HUGE_VAL);
  chart.svg().line({top, {top.x, top.y + 6}}, {failure_colour});
}

Plot HistoryPlots::convergence() const {
  const bool maximizes = search_.history.maximizes();
  Chart chart({"Convergence", "evaluations", "value"},
              Axis::linear(0, static_cast<double>(entries_.size())), values_, {560, 280});
  for (const std::size_t k : drawn_)
    draw(chart, static_cast<double>(k + 1), entries_[k]->evaluation);
  std::vector<Spot> steps;
  Fitness best = failed;
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    const Evaluation& result = entries_[k]->evaluation;
    const Fitness fitness = fitness_of(result.value, result.violation, maximizes);
    if (!has_worked(entries_[k]) || !(fitness < best)) continue;
    best = fitness;
    const Spot spot = chart.at(static_cast<double>(k + 1), result.value);
    if (!steps.empty() && std::abs(spot.y - steps.back().y) < 0.2) continue;
    if (!steps.empty()) steps.push_back({spot.x, steps.back().y});
    steps.push_back(spot);
  }
  steps.push_back({chart.at(HUGE_VAL, 0).x, steps.back().y});
  chart.svg().line(steps, {"#222", 1.6});
  return {"convergence", chart.svg().str()};
}

template <class Abscissa>
std::string HistoryPlots::against_value(const std::string& title, const Axis& axis,
                                        const Abscissa& abscissa) const {
  Chart chart({title, "", "value"}, axis, values_, small_plot);
  for (const std::size_t k : drawn_) {
    if (const std::optional<double> x = abscissa(*entries_[k]))
      draw(chart, *x, entries_[k]->evaluation);
  }
  const HistoryEntry& best = search_.best.value();
  const Spot spot = chart.at(std::optional<double>(abscissa(best)).value(), best.evaluation.value);
  chart.svg().box({spot.x - 3, spot.y - 3}, {spot.x + 3, spot.y + 3}, "#222");
  return chart.svg().str();
}

/// A negative range on a log scale is drawn by its size.
Plot HistoryPlots::variable(std::size_t i) const {
  const Variable& range = search_.variables.variables[i];
  const auto& choices = search_.variables.choices_of(i);
  const bool is_listed = search_.variables.levels[i].kind() == Levels::Kind::listed;
  const bool spans_decades =
      range.logarithmic || (is_listed && range.lower > 0 && range.upper > 30 * range.lower);
  const double sign = range.logarithmic && range.upper < 0 ? -1 : 1;
  const std::vector ends{sign * range.lower, sign * range.upper};
  Axis axis = spans_decades ? Axis::logarithmic(ends) : axis_around(ends);
  if (!choices.empty()) axis = Axis::categories(choices, (choices.size() + 4) / 5);
  const auto abscissa = [&](const HistoryEntry& entry) {
    return sign * entry.x[i] - (choices.empty() ? 0 : 1);
  };
  return {"variable-" + escape::file_name(range.name),
          against_value((sign < 0 ? "−" : "") + range.name, axis, abscissa)};
}

std::vector<Plot> HistoryPlots::variables() const {
  std::vector<Plot> plots;
  const std::vector<Variable>& all = search_.variables.variables;
  for (std::size_t i = 0; i < all.size() && plots.size() < most_in_a_gallery; ++i) {
    if (all[i].lower < all[i].upper) plots.push_back(variable(i));
  }
  return plots;
}

std::vector<Plot> HistoryPlots::outputs() const {
  std::vector<Plot> plots;
  const std::vector<std::string>& names = search_.history.outputs;
  for (std::size_t i = 0; i < std::min(names.size(), most_in_a_gallery); ++i) {
    const auto abscissa = [&](const HistoryEntry& entry) {
      return has_worked(&entry) ? std::optional(entry.evaluation.outputs[i]) : std::nullopt;
    };
    std::vector<double> values{abscissa(search_.best.value()).value()};
    for (const std::size_t k : drawn_) values.push_back(abscissa(*entries_[k]).value_or(values[0]));
    const auto [least, most] = std::ranges::minmax(values);
    const Axis axis =
        least > 0 && most > 100 * least ? Axis::logarithmic(values) : axis_around(values);
    plots.push_back(
        {"output-" + escape::file_name(names[i]), against_value(names[i], axis, abscissa)});
  }
  return plots;
}

Plot HistoryPlots::importance(const Importance& importance) const {
  constexpr std::size_t most_bars = 20;
  constexpr double bar = 20;
  const std::vector<Variable>& all = search_.variables.variables;
  std::vector<std::size_t> order(all.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t i) { return all[i].lower == all[i].upper; });
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t i) { return importance.shares[i]; });
  order.resize(std::min(order.size(), most_bars));
  double left = 0;
  for (const std::size_t i : order) left = std::max(left, Svg::width_of(all[i].name) + 12);
  const auto count = static_cast<double>(order.size());
  Chart chart({"Importance", "% of the variation that it explains"},
              Axis::linear(0, 115 * importance.shares[order[0]]), Axis::linear(0, count).reversed(),
              {380, bar * count}, left);
  for (std::size_t k = 0; k < order.size(); ++k) {
    const double percent = 100 * importance.shares[order[k]];
    const Spot start = chart.at(0, static_cast<double>(k) + 0.5);
    const Spot end = chart.at(percent, static_cast<double>(k) + 0.5);
    chart.svg().box({start.x, start.y - 0.35 * bar}, {end.x, end.y + 0.35 * bar}, "#0072b2");
    chart.svg().text({start.x - 5, start.y}, all[order[k]].name, Align::end);
    chart.svg().text({end.x + 4, end.y}, fmt::format("{:.0f}", percent));
  }
  return {"importance", chart.svg().str()};
}

Plot HistoryPlots::failures() const {
  Chart chart({"Failures", "evaluations", "% that failed"},
              Axis::linear(0, static_cast<double>(entries_.size())), Axis::linear(0, 100),
              {560, 110});
  const std::size_t width = (entries_.size() + 49) / 50;
  for (std::size_t first = 0; first < entries_.size(); first += width) {
    const auto period =
        std::span(entries_).subspan(first, std::min(width, entries_.size() - first));
    const auto worked =
        static_cast<double>(std::count_if(period.begin(), period.end(), has_worked));
    chart.svg().box(chart.at(static_cast<double>(first), 0),
                    chart.at(static_cast<double>(first + period.size()),
                             100 - 100 * worked / static_cast<double>(period.size())),
                    failure_colour, 0.8);
  }
  return {"failures", chart.svg().str()};
}

}  // namespace deft
