// The plots of what `record` keeps: controls, ranks, individuals and paths.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "study/analysis/real.hpp"
#include "study/report/escape.hpp"
#include "study/report/plots.hpp"

namespace deft {
namespace {

/// The runs of one algorithm on one function that have one kind of recording.
struct Recorded {
  std::string title;
  std::string file;  ///< the end of a plot's file name
  double budget;
  std::vector<RunDetails> runs{};  ///< by their final errors, the least first

  const RunDetails& median_run() const { return runs[(runs.size() - 1) / 2]; }

  template <class Row>
  std::vector<Row> rows() const {
    std::vector<Row> all;
    for (const RunDetails& run : runs)
      std::ranges::copy(rows_of<Row>(run.recordings), std::back_inserter(all));
    return all;
  }
};

/// By the kind of recording.
std::map<std::string, Recorded> recorded_in(const Series& series, const Recorded& blank) {
  std::multimap<double, RunKey> by_error;
  for (const auto& run : series.runs) by_error.emplace(run.second.error, run.second.summary.key);
  std::map<std::string, Recorded> kinds;
  for (const auto& [error, key] : by_error) {
    const RunDetails details = series.store->details(key);
    for (const Recording& recording : details.recordings) {
      if (!recording.numbers.empty())
        kinds.try_emplace(recording.kind, blank).first->second.runs.push_back(details);
    }
  }
  return kinds;
}

Axis axis_over(const NamedLines& lines, double Spot::*along, Sample values = {}) {
  for (const auto& line : lines) {
    for (const Spot& spot : line.second) values.push_back(spot.*along);
  }
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  if (values.empty()) return Axis::linear(0, 1);
  return Axis::linear(std::ranges::min(values), std::ranges::max(values));
}

/// The vertical axis includes these values.
std::string line_chart(const Chart::Labels& labels, const NamedLines& lines, Sample included) {
  Chart chart(labels, axis_over(lines, &Spot::x), axis_over(lines, &Spot::y, std::move(included)),
              small_plot);
  chart.draw(lines);
  return chart.svg().str();
}

Plot histograms(const Recorded& recorded) {
  const auto rows = recorded.rows<ControlsRow>();
  double total = 0;
  for (const ControlsRow& row : rows) total += row.trials;
  NamedLines lines;
  for (const auto& [name, control] : {std::pair("F", &ControlsRow::F), {"CR", &ControlsRow::CR}}) {
    const auto cell_of = [](double centre) {
      return std::lround(centre / ControlsRow::cell - 0.5);
    };
    std::map<long, double> counts{{0, 0}, {cell_of(1 - ControlsRow::cell / 2), 0}};
    for (const ControlsRow& row : rows) counts[cell_of(row.*control)] += row.trials;
    std::vector<Spot>& steps = lines.emplace_back(name, std::vector<Spot>()).second;
    for (long cell = counts.begin()->first; cell <= counts.rbegin()->first; ++cell) {
      for (const long end : {cell, cell + 1})
        steps.push_back({static_cast<double>(end) * ControlsRow::cell, 100 * counts[cell] / total});
    }
  }
  return {"controls-" + recorded.file,
          line_chart({recorded.title, "value", "% of trials"}, lines, {0})};
}

/// It adds nothing if the column counts no trial.
void add_heat_map(Gallery& gallery, const Recorded& recorded, double ControlsRow::*column,
                  const char* name, const char* remark) {
  std::map<std::pair<double, double>, double> cells;
  NamedLines corners{{"", {{0, 0}, {1, 1}}}};
  double most = 0;
  for (const ControlsRow& row : recorded.rows<ControlsRow>()) {
    if (row.*column == 0) continue;
    most = std::max(most, cells[{row.F, row.CR}] += row.*column);
    corners.front().second.push_back({row.F, row.CR});
  }
  if (cells.empty()) return;
  Chart chart({recorded.title + remark, "F", "CR"}, axis_over(corners, &Spot::x),
              axis_over(corners, &Spot::y), small_plot);
  constexpr double half = ControlsRow::cell / 2;
  for (const auto& [centre, count] : cells) {
    chart.svg().box(chart.at(centre.first - half, centre.second - half),
                    chart.at(centre.first + half, centre.second + half), "#00456b",
                    std::sqrt(count / most));
  }
  gallery.plots.push_back({name + recorded.file, chart.svg().str()});
}

Plot improving_ranks(const Recorded& recorded) {
  std::map<double, double> counts;
  for (const RanksRow& row : recorded.rows<RanksRow>()) counts[row.rank] += row.improvements;
  NamedLines lines(1);
  for (const auto& [rank, count] : counts)
    lines.front().second.push_back({rank, count / real(recorded.runs.size())});
  Chart chart({recorded.title, "rank of the target", "new best points a run"},
              axis_over(lines, &Spot::x, {0}), axis_over(lines, &Spot::y, {0}), small_plot);
  for (const auto& [rank, count] : lines.front().second)
    chart.svg().box(chart.at(rank - 0.5, 0), chart.at(rank + 0.5, count), pen_for(0).colour);
  return {"ranks-" + recorded.file, chart.svg().str()};
}

Plot control_by_rank(const Recorded& recorded, const char* name,
                     double ControlsByRankRow::*control) {
  const auto rows = recorded.rows<ControlsByRankRow>();
  const double size = std::ranges::max(rows, {}, &ControlsByRankRow::rank).rank;
  NamedLines lines;
  for (const double rank : std::set{1.0, std::ceil(size / 10), std::ceil(size / 5), size}) {
    std::map<double, Sample> by_period;
    for (const ControlsByRankRow& row : rows) {
      if (row.rank == rank) by_period[row.evaluations].push_back(row.*control);
    }
    auto& spots = lines.emplace_back(fmt::format("rank {}", rank), std::vector<Spot>()).second;
    for (const auto& [evaluations, values] : by_period)
      spots.push_back({100 * evaluations / recorded.budget, moments_of(values).mean});
  }
  return {
      fmt::format("{}-by-rank-{}", name, recorded.file),
      line_chart({recorded.title, "% of the budget", fmt::format("mean {}", name)}, lines, {0, 1})};
}

/// Each top child's share of the generations over time, for one individual or, with 0, for all.
NamedLines generation_shares(std::span<const RunDetails> runs, double individual, double budget) {
  std::map<double, std::map<std::string, double>> by_period;
  std::set<std::string> children;
  for (const RunDetails& run : runs) {
    for (const IndividualsRow& row : rows_of<IndividualsRow>(run.recordings)) {
      const std::string child = run.child_at(row.child);
      if (child.find('.') != std::string::npos) continue;
      children.insert(child);
      if (individual == 0 || row.individual == individual)
        by_period[row.evaluations][child] += row.generations;
    }
  }
  NamedLines lines;
  for (const std::string& child : children) {
    auto& spots = lines.emplace_back(child, std::vector<Spot>()).second;
    for (auto& [evaluations, counts] : by_period) {
      double total = 0;
      for (const auto& count : counts) total += count.second;
      spots.push_back({100 * evaluations / budget, 100 * counts[child] / total});
    }
  }
  return lines;
}

Plot turns(const Recorded& recorded) {
  return {"turns-" + recorded.file,
          line_chart({recorded.title, "% of the budget", "% of the turns"},
                     generation_shares(recorded.runs, 0, recorded.budget), {0, 100})};
}

Plot individuals(const Recorded& recorded) {
  NamedLines lines;
  std::string child;
  for (std::size_t individual = 1; individual <= IndividualsRow::followed; ++individual) {
    const NamedLines shares =
        generation_shares({&recorded.median_run(), 1}, real(individual), recorded.budget);
    if (shares.empty() || shares.front().second.empty()) continue;
    child = shares.front().first;
    lines.emplace_back(fmt::format("individual {}", individual), shares.front().second);
  }
  return {"individuals-" + recorded.file,
          line_chart({recorded.title, "% of the budget", fmt::format("% of turns with {}", child)},
                     lines, {0, 100})};
}

Plot first_path(const Recorded& recorded) {
  const RunDetails& run = recorded.median_run();
  std::map<std::string, std::vector<Spot>> trials;
  NamedLines lines{{"the individual", {}}, {"the best member", {}}};
  for (const PathRow& row : rows_of<PathRow>(run.recordings)) {
    lines[0].second.push_back({row.generation, row.target});
    lines[1].second.push_back({row.generation, row.best});
    const std::string child = run.child_at(row.child);
    trials[child.empty() ? "its trials" : "trials of " + child].push_back(
        {row.generation, row.trial});
  }
  lines.insert(lines.begin(), trials.begin(), trials.end());
  Chart chart({recorded.title, "generation", "first coordinate"}, axis_over(lines, &Spot::x),
              axis_over(lines, &Spot::y), large_plot);
  chart.draw(lines);
  return {"path-" + recorded.file, chart.svg().str()};
}

class RecordingGalleries {
 public:
  void add(const std::string& kind, const Recorded& recorded) {
    if (kind == ControlsRow::kind) {
      controls_.plots.push_back(histograms(recorded));
      add_heat_map(successes_, recorded, &ControlsRow::successes, "successful-controls-", "");
      add_heat_map(successes_, recorded, &ControlsRow::successes_among_several,
                   "successful-controls-among-several-", " (several trials)");
    } else if (kind == RanksRow::kind) {
      ranks_.plots.push_back(improving_ranks(recorded));
    } else if (kind == ControlsByRankRow::kind) {
      by_rank_.plots.push_back(control_by_rank(recorded, "F", &ControlsByRankRow::F));
      by_rank_.plots.push_back(control_by_rank(recorded, "CR", &ControlsByRankRow::CR));
    } else if (kind == IndividualsRow::kind) {
      turns_.plots.push_back(turns(recorded));
      individuals_.plots.push_back(individuals(recorded));
    } else if (kind == PathRow::kind) {
      path_.plots.push_back(first_path(recorded));
    }
  }

  std::vector<Gallery> all() const {
    return {controls_, successes_, ranks_, by_rank_, turns_, individuals_, path_};
  }

 private:
  Gallery controls_{"controls", "The distribution of F and CR",
                    "The share of all trials whose F or CR lies in each twentieth, over all runs."};
  Gallery successes_{
      "successful-controls", "The F and CR of successful trials",
      "The darker a cell is, the more trials in it beat their targets, over all runs. "
      "A plot marked 'several trials' counts only the targets that had more than one "
      "trial in their generation."};
  Gallery ranks_{"ranks", "Which ranks find new best points",
                 "How often the trial of the member with each rank beat every point before it. The "
                 "best member has the rank 1."};
  Gallery by_rank_{"controls-by-rank", "F and CR by rank",
                   "The mean over all runs, for the best member, the worst, and two between them."};
  Gallery turns_{"turns", "Which child has its turn",
                 "A child has a turn when it makes a trial for an individual in a generation, "
                 "however many evaluations that takes. This counts four individuals in all runs."};
  Gallery individuals_{"individuals", "Which child an individual follows",
                       "For four individuals of the median run, the share of their turns that went "
                       "to one child."};
  Gallery path_{"path", "The path of one individual",
                "The first individual of the median run, the trials that were made for it, and the "
                "best member of the population."};
};

}  // namespace

std::vector<Gallery> recording_plots(const Study& study, const Panel& panel,
                                     const std::string& prefix) {
  RecordingGalleries galleries;
  for (const FunctionResults& function : panel.functions) {
    const Study::Field& field = study.problems().at(function.problem);
    for (const std::string& name : panel.algorithms) {
      if (!field.contains(name) || !field.at(name).store) continue;
      const Series& series = field.at(name);
      const Recorded blank{
          fmt::format("{}{}, {}", prefix, name, title_of(function)),
          fmt::format("F{}-{}", function.problem.function, escape::file_name(name)),
          real(series.budget)};
      for (const auto& [kind, recorded] : recorded_in(series, blank)) galleries.add(kind, recorded);
    }
  }
  return galleries.all();
}

}  // namespace deft
