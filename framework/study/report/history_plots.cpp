#include "study/report/history_plots.hpp"

#include <algorithm>
#include <cmath>

#include "minimize/core/tally.hpp"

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
  return Axis::linear(std::max(*least - margin, -1e307), std::min(*most + margin, 1e307));
}

HistoryPlots::HistoryPlots(const StoredHistory& history)
    : list_(history.declared()),
      maximizes_(history.maximizes()),
      entries_(history.in_order()),
      values_(axis_of_values(history)) {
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

std::string HistoryPlots::convergence() const {
  Chart chart({"Convergence", "evaluations", "value"},
              Axis::linear(0, static_cast<double>(entries_.size())), values_, {560, 280});
  for (const std::size_t k : drawn_)
    draw(chart, static_cast<double>(k + 1), entries_[k]->evaluation);
  std::vector<Spot> steps;
  Fitness best = failed;
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    const Evaluation& result = entries_[k]->evaluation;
    const Fitness fitness = fitness_of(result.value, result.violation, maximizes_);
    if (!has_worked(entries_[k]) || !(fitness < best)) continue;
    best = fitness;
    const Spot spot = chart.at(static_cast<double>(k + 1), result.value);
    if (!steps.empty() && std::abs(spot.y - steps.back().y) < 0.2) continue;
    if (!steps.empty()) steps.push_back({spot.x, steps.back().y});
    steps.push_back(spot);
  }
  steps.push_back({chart.at(HUGE_VAL, 0).x, steps.back().y});
  chart.svg().line(steps, {"#222", 1.6});
  return chart.svg().str();
}

std::string HistoryPlots::against_value(std::size_t variable, const HistoryEntry& best) const {
  const Variable& range = list_.variables[variable];
  const auto& choices = list_.choices_of(variable);
  const Levels& levels = list_.levels[variable];
  const bool spans_decades =
      range.logarithmic ||
      (levels.kind() == Levels::Kind::listed && range.lower > 0 && range.upper > 30 * range.lower);
  Axis axis = spans_decades ? Axis::logarithmic({range.lower, range.upper})
                            : axis_around({range.lower, range.upper});
  if (!choices.empty()) axis = Axis::categories(choices, (choices.size() + 4) / 5);
  const double first = choices.empty() ? 0 : 1;
  Chart chart({range.name, "", "value"}, axis, values_, {220, 165});
  for (const std::size_t k : drawn_)
    draw(chart, entries_[k]->x[variable] - first, entries_[k]->evaluation);
  const Spot spot = chart.at(best.x[variable] - first, best.evaluation.value);
  chart.svg().box({spot.x - 3, spot.y - 3}, {spot.x + 3, spot.y + 3}, "#222");
  return chart.svg().str();
}

std::string HistoryPlots::failures() const {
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
  return chart.svg().str();
}

}  // namespace deft
