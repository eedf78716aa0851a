#include "study/report/files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "study/experiment/recorder.hpp"
#include "study/report/escape.hpp"
#include "study/report/plots.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

std::string folder_of(const ProblemKey& problem) {
  return escape::file_name(problem.suite) +
         (problem.instance ? "-instance-" + problem.instance_name() : "");
}

std::size_t first_population(const Series& series) {
  for (const auto& algorithm : series.store->settings().algorithms) {
    if (same_name(algorithm.name, series.key.algorithm) &&
        algorithm.dimension == series.key.problem.dimension) {
      return nlohmann::json::parse(algorithm.configuration).at("population");
    }
  }
  throw std::runtime_error("the store lacks the configuration of " + series.key.algorithm);
}

/// The evaluations after which each row is recorded.
std::vector<std::size_t> rows_of(Competition competition, const Series& series) {
  std::vector<std::size_t> times;
  if (competition == Competition::of_2026) times.push_back(first_population(series));
  for (std::size_t step = 1; step <= checkpoints; ++step) {
    const bool is_of_2014 = step % 100 == 0 || step == 10 || step == 20 || step == 30 || step == 50;
    if (competition != Competition::of_2014 || is_of_2014)
      times.push_back(checkpoint(step, series.budget));
  }
  return times;
}

}  // namespace

std::size_t write_plots(const Study& study, const Comparison& comparison, const fs::path& folder) {
  std::size_t written = 0;
  const auto write = [&](const fs::path& place, const std::string& name, const std::string& svg) {
    write_file(place / (name + ".svg"), svg);
    ++written;
  };
  if (comparison.panels.size() > 1 && comparison.overall.friedman.p) {
    write(folder, "ranks", critical_difference_plot(comparison.overall, "All problems"));
  }
  for (const Panel& panel : comparison.panels) {
    const ProblemKey& first = panel.functions.front().problem;
    const fs::path place = folder / fmt::format("{}-D{}", folder_of(first), first.dimension);
    const PanelPlots plots(study, panel, true);
    if (panel.ranking.friedman.p)
      write(place, "ranks", critical_difference_plot(panel.ranking, panel.title));
    if (panel.ranking.functions > 0) write(place, "targets", plots.targets_reached());
    for (const FunctionResults& function : panel.functions) {
      write(place, fmt::format("convergence-F{}", function.problem.function),
            plots.convergence(function));
      write(place, fmt::format("boxes-F{}", function.problem.function), plots.boxes(function));
    }
    for (const std::string& hybrid : plots.hybrids()) {
      write(place, "evaluations-" + escape::file_name(hybrid), plots.evaluation_shares(hybrid));
      write(place, "improvements-" + escape::file_name(hybrid), plots.improvement_shares(hybrid));
    }
  }
  return written;
}

std::size_t write_competition_files(
    const Study& study, Competition competition,
    const std::function<std::optional<std::size_t>(const ProblemKey&)>& number_of,
    const fs::path& folder) {
  std::size_t written = 0;
  for (const auto& [problem, field] : study.problems()) {
    const auto number = number_of(problem);
    if (!number) continue;
    for (const auto& [name, series] : field) {
      const std::vector<RunDetails> runs = series.details();
      std::string text;
      for (const std::size_t time : rows_of(competition, series)) {
        Sample errors;
        for (const RunDetails& run : runs)
          errors.push_back(study.floored(error_after(run.trace, time)));
        text += fmt::format("{}\n", fmt::join(errors, " "));
      }
      write_file(
          folder / folder_of(problem) /
              fmt::format("{}_{}_{}.txt", escape::file_name(name), *number, problem.dimension),
          text);
      ++written;
    }
  }
  return written;
}

}  // namespace deft
