#include "study/analysis/result_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "study/analysis/competition.hpp"
#include "study/analysis/number_grid.hpp"
#include "study/analysis/real.hpp"
#include "study/analysis/result_names.hpp"
#include "study/experiment/recorder.hpp"
#include "study/experiment/rules.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

/// Entrants who print errors below 1e-8 in two ways are forgiven.
bool rises(double before, double after) { return after > std::max(before, 1e-8); }

/// Whether the last row has the evaluations that each run used, where an error would be.
bool has_row_of_evaluations(const NumberGrid& grid, std::size_t budget) {
  const std::size_t last = grid.rows() - 1;
  for (std::size_t column = 0; column < grid.columns(); ++column) {
    const double number = grid.at(last, column);
    const bool is_budget = std::abs(number - real(budget)) <= 0.01 * real(budget);
    if (number < 1 || number != std::floor(number)) return false;
    if (!is_budget && !rises(grid.at(last - 1, column), number)) return false;
  }
  return true;
}

/// Finds the layout by the file's shape, and turns a file that has a row for each run.
std::pair<Competition, FileLayout> layout_in(NumberGrid& grid, const Rulebook& rulebook,
                                             std::size_t dimension, std::size_t budget) {
  using enum Competition;
  std::vector<std::size_t> expected;
  for (const bool turned : {false, true}) {
    if (turned) grid.transpose();
    for (const Competition competition : {of_suite, of_2024, of_2026}) {
      FileLayout layout = layout_of(competition, rulebook, dimension, budget, 0);
      if (!turned) expected.push_back(layout.rows());
      if (grid.rows() == layout.rows() + 1 && has_row_of_evaluations(grid, budget))
        layout.ends_with_evaluations = true;
      if (grid.rows() == layout.rows()) return {competition, layout};
    }
  }
  grid.fail(0, 0,
            fmt::format("expected a row for each of {} checkpoints and a column for each run, "
                        "found {} rows of {}",
                        fmt::join(expected, " or "), grid.columns(), grid.rows()));
}

/// A file's name may leave the dimension out. The competitions that ask for a thousand rows have
/// only one.
std::size_t dimension_of(const fs::path& file, const NumberGrid& grid,
                         const SourceOptions& options) {
  if (options.dimension) return *options.dimension;
  if (std::max(grid.rows(), grid.columns()) < checkpoints)
    throw BadInput(file.string() + " does not name its dimension; give --dimension D");
  warn(
      fmt::format("the files in {} do not name their dimension, and are taken to have the "
                  "competition's, {}; see --dimension",
                  absolute(file).lexically_normal().parent_path().string(), dimension_since_2024));
  return dimension_since_2024;
}

/// Some files have a first column with the evaluations of each row.
bool is_column_of_times(const NumberGrid& grid, std::size_t rows) {
  for (std::size_t row = 1; row < rows; ++row) {
    if (grid.at(row, 0) <= grid.at(row - 1, 0)) return false;
  }
  return grid.columns() > 1;
}

std::vector<TracePoint> trace_in(const NumberGrid& grid, std::size_t column,
                                 const FileLayout& layout, double success) {
  std::vector<TracePoint> trace;
  for (std::size_t row = 0; row < layout.checkpoints.size(); ++row) {
    if (layout.checkpoints[row] == 0) continue;  // the first population, whose size is not known
    const double error = grid.at(row, column);
    if (!trace.empty() && rises(trace.back().error, error)) {
      grid.fail(row, column,
                fmt::format("the best error of a run cannot rise from {} to {}", trace.back().error,
                            error));
    }
    if (trace.empty() || error < trace.back().error)
      trace.push_back({layout.checkpoints[row], error});
  }
  if (!layout.ends_with_evaluations) return trace;
  const double spent = grid.at(layout.checkpoints.size(), column);
  if (spent < 1 || spent != std::floor(spent) || spent > limits::budget) {
    grid.fail(layout.checkpoints.size(), column,
              fmt::format("expected the evaluations at which the run ended, found {}", spent));
  }
  if (trace.back().error > success) return trace;
  const TracePoint end{static_cast<std::size_t>(spent), trace.back().error};
  std::erase_if(trace, [&](const TracePoint& point) {
    return point.evaluation >= end.evaluation || point.error <= success;
  });
  trace.push_back(end);
  return trace;
}

class ResultFiles {
 public:
  ResultFiles(const Host& host, const SourceOptions& options) : host_(host), options_(options) {}

  void add(const fs::path& file, RunKey key) {
    NumberGrid grid(file, {{}, options_.format.decimal_mark, "", options_.format.decimal_hint});
    const RunKey as_named = key;
    ProblemKey& problem = key.problem;
    if (problem.dimension == 0) problem.dimension = dimension_of(file, grid, options_);
    const auto rulebook = rulebook_of(host_.registry(), problem.suite);
    const Rules rules = rulebook->rules(problem.dimension);
    const std::size_t budget = rules.budget > 0 ? rules.budget : 10'000 * problem.dimension;
    const auto [competition, layout] = layout_in(grid, *rulebook, problem.dimension, budget);
    problem.function = function_of(file, as_named, competition);
    std::size_t column = is_column_of_times(grid, layout.checkpoints.size()) ? 1 : 0;
    for (key.run = 1; column < grid.columns(); ++key.run, ++column) {
      const auto [entry, is_new] =
          traces_.try_emplace(key, Source::Trace{budget, closes_gaps(competition),
                                                 trace_in(grid, column, layout, rules.success)});
      if (!is_new) throw BadInput(file.string() + " repeats the results of another file");
      const TracePoint& last = entry->second.points.back();
      const bool stopped = layout.ends_with_evaluations && last.error <= rules.success;
      runs_.push_back(
          {.key = key, .evaluations = stopped ? last.evaluation : budget, .error = last.error});
    }
  }

  Source source(const std::string& label) && {
    return {.label = label,
            .runs = std::move(runs_),
            .traces = std::make_shared<const std::map<RunKey, Source::Trace>>(std::move(traces_))};
  }

  /// The numbers in all the files' names, by their keys with the function 0.
  std::map<RunKey, std::set<std::size_t>> numbers;

 private:
  std::size_t function_of(const fs::path& file, RunKey key, Competition competition) const {
    const std::size_t number = std::exchange(key.problem.function, 0);
    const auto suite = host_.suite_with(key.problem.suite, 1);
    if (!suite) return number;
    const std::vector<std::size_t> current = current_functions(*suite);
    const std::set<std::size_t>& all = numbers.at(key);
    const auto is_current = [&](std::size_t each) { return std::ranges::count(current, each) > 0; };
    // Numbers that leave out what is withdrawn, and go beyond the count, are the suite's own.
    const bool has_gap = std::ranges::all_of(all, is_current);
    const bool closed = options_.closes_gaps.value_or(closes_gaps(competition)) &&
                        !(has_gap && *all.rbegin() > current.size());
    if (number > (closed ? current.size() : suite->functions())) {
      throw BadInput(fmt::format("{}: {} has no function {}{}", file.string(), key.problem.suite,
                                 number,
                                 closed ? " without its withdrawn ones; see --protocol" : ""));
    }
    const std::size_t last = std::min(*all.rbegin(), current.size());
    if (closed && has_gap && !options_.closes_gaps && current[last - 1] != last) {
      warn(
          fmt::format("the files of {} are taken to be numbered as since 2024, where {} is F{}; "
                      "give --protocol 2017 if they have the suite's own numbers",
                      in_quotes(key.algorithm), last, current[last - 1]));
    }
    if (closed) return current[number - 1];
    if (!options_.closes_gaps && all.size() == current.size() && *all.rbegin() == all.size() &&
        current.back() != current.size()) {
      throw BadInput(fmt::format(
          "{}: the files are numbered 1 to {}, and {} has {} functions of which not all are in "
          "use. "
          "Give --protocol 2017 if these are its numbers, or 2024 if they close the gap",
          file.string(), all.size(), key.problem.suite, suite->functions()));
    }
    return number;
  }

  const Host& host_;
  const SourceOptions& options_;
  std::vector<RunSummary> runs_;
  std::map<RunKey, Source::Trace> traces_;
};

}  // namespace

Source read_result_files(const Host& host, const std::string& label,
                         const std::vector<fs::path>& files, const SourceOptions& options,
                         const std::function<std::string()>& usual_suite) {
  ResultFiles results(host, options);
  std::vector<RunKey> keys;
  for (const fs::path& file : files) {
    RunKey& key = keys.emplace_back(key_in_name(file).value());
    read_name(scalar_node(file.string(), key.algorithm));
    take_suite_from_folders(host, file, key.problem);
    if (options.suite) key.problem.suite = lowercase(*options.suite);
    if (key.problem.suite.empty()) key.problem.suite = usual_suite();
    RunKey set = key;
    set.problem.function = 0;
    results.numbers[set].insert(key.problem.function);
  }
  for (std::size_t i = 0; i < files.size(); ++i) results.add(files[i], keys[i]);
  return std::move(results).source(label);
}

}  // namespace deft
