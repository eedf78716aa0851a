#include "study/report/files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "study/experiment/recorder.hpp"
#include "study/report/escape.hpp"
#include "study/report/plots.hpp"
#include "study/report/table_parts.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

std::string folder_of(const ProblemKey& problem) {
  return escape::file_name(problem.suite) +
         (problem.instance ? "-instance-" + problem.instance_name() : "");
}

/// By the algorithm's name in lower case, and the dimension. An algorithm that is made of whole
/// algorithms has no first population of its own, so its first point stands for one.
using Populations = std::map<std::pair<std::string, std::size_t>, std::size_t>;

Populations first_populations(const Store& store) {
  Populations populations;
  for (const auto& algorithm : store.settings().algorithms)
    populations[{lowercase(algorithm.name), algorithm.dimension}] =
        nlohmann::json::parse(algorithm.configuration).value("population", std::size_t{1});
  return populations;
}

/// In a file's name; 0 if the function is left out.
std::size_t number_of(const ProblemKey& problem, Competition competition, const Host& host) {
  const auto suite = host.suite_with(problem.suite, problem.function);
  if (!closes_gaps(competition) || !suite) return problem.function;
  const std::vector<std::size_t> current = current_functions(*suite);
  const auto place = std::find(current.begin(), current.end(), problem.function);
  return place == current.end() ? 0 : static_cast<std::size_t>(place - current.begin()) + 1;
}

std::string result_file(const Study& study, const Series& series, const FileLayout& layout,
                        double success) {
  const std::vector<RunDetails> runs = series.details();
  std::string text;
  for (const std::size_t time : layout.checkpoints) {
    Sample errors;
    for (const RunDetails& run : runs) {
      const double error = study.floored(error_after(run.trace, time));
      errors.push_back(layout.ends_with_evaluations ? std::max(error, success) : error);
    }
    text += fmt::format("{}\n", fmt::join(errors, " "));
  }
  if (!layout.ends_with_evaluations) return text;
  std::vector<std::size_t> times;
  times.reserve(runs.size());
  for (const RunDetails& run : runs)
    times.push_back(evaluations_to(run.trace, success).value_or(series.budget));
  return fmt::format("{}{}\n", text, fmt::join(times, " "));
}

}  // namespace

std::size_t write_plots(const Study& study, const Comparison& comparison, const fs::path& folder) {
  std::size_t written = 0;
  const auto write = [&](const fs::path& place, const std::string& name, const std::string& svg) {
    write_file(place / (name + ".svg"), svg);
    ++written;
  };
  if (comparison.panels.size() > 1 && has_critical_difference_plot(comparison.overall)) {
    write(folder, "ranks", critical_difference_plot(comparison.overall, "All problems"));
  }
  for (const Panel& panel : comparison.panels) {
    const fs::path place = folder / file_name_of(panel);
    if (has_critical_difference_plot(panel.ranking))
      write(place, "ranks", critical_difference_plot(panel.ranking, panel.title));
    for (const Gallery& kind : PanelPlots(study, panel, true).galleries()) {
      for (const Plot& plot : kind.plots) write(place, plot.name, plot.svg);
    }
  }
  return written;
}

std::size_t write_competition_files(const Study& study, Competition competition,
                                    const fs::path& folder) {
  const Populations populations =
      first_populations(*study.problems().begin()->second.begin()->second.store);
  std::size_t written = 0;
  for (const auto& [problem, field] : study.problems()) {
    const std::size_t number = number_of(problem, competition, study.host());
    if (number == 0) continue;
    const Rulebook& rulebook = study.rulebook(problem);
    for (const auto& [name, series] : field) {
      const FileLayout layout = layout_of(competition, rulebook, problem.dimension, series.budget,
                                          populations.at({lowercase(name), problem.dimension}));
      write_file(
          folder / folder_of(problem) /
              fmt::format("{}_{}_{}.txt", escape::file_name(name), number, problem.dimension),
          result_file(study, series, layout, rulebook.rules(problem.dimension).success));
      ++written;
    }
  }
  return written;
}

}  // namespace deft
