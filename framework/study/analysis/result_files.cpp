#include "study/analysis/result_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/analysis/competition.hpp"
#include "study/analysis/number_grid.hpp"
#include "study/analysis/real.hpp"
#include "study/experiment/rules.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

/// The digits, with the letter before or after them or not.
std::optional<std::size_t> count_in(std::string_view word, char letter) {
  std::string digits = lowercase(word);
  if (digits.starts_with(letter)) digits.erase(0, 1);
  if (digits.ends_with(letter)) digits.pop_back();
  std::size_t count = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, count);
  if (error != std::errc() || stop != end) return std::nullopt;
  return count;
}

/// Undoes the percent signs of deft's own export.
std::string decoded_name(std::string_view name) {
  std::string text;
  for (std::size_t i = 0; i < name.size(); ++i) {
    unsigned char code = 0;
    const char* digits = name.data() + i + 1;
    const bool is_code = name[i] == '%' && i + 2 < name.size() &&
                         std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    text += is_code ? static_cast<char>(code) : name[i];
    if (is_code) i += 2;
  }
  return text;
}

/// The algorithm, and the numbers that the name gives to the function and the dimension.
std::optional<RunKey> key_in_name(const fs::path& file) {
  const std::string stem = file.stem().string();
  const auto words = split(stem, '_');
  if (!same_name(file.extension().string(), ".txt") || words.size() < 3 || stem.starts_with('.'))
    return std::nullopt;
  const auto function = count_in(words[words.size() - 2], 'f');
  const auto dimension = count_in(words.back(), 'd');
  if (function.value_or(0) == 0 || dimension.value_or(0) == 0 ||
      real(dimension.value_or(0)) > limits::dimension)
    return std::nullopt;
  const std::string name = fmt::format("{}", fmt::join(words.begin(), words.end() - 2, "_"));
  return RunKey{decoded_name(name),
                {"", std::nullopt, dimension.value_or(0), function.value_or(0)}};
}

/// From a folder such as CEC-2017 or cec2017-instance-3. The suite stays empty if there is none.
void take_suite_from_folders(const Host& host, const fs::path& file, ProblemKey& problem) {
  constexpr std::string_view infix = "-instance-";
  for (const fs::path& step : absolute(file).lexically_normal().parent_path()) {
    std::string name = lowercase(step.string());
    const std::size_t place = name.rfind(infix);
    const auto instance = place == std::string::npos
                              ? std::nullopt
                              : count_in(name.substr(place + infix.size()), ' ');
    if (instance) name.erase(place);
    if (host.registry().find(Suite::kind, name) == nullptr)
      std::erase_if(name,
                    [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
    if (host.registry().find(Suite::kind, name) == nullptr) continue;
    problem.suite = name;
    problem.instance = instance;
  }
}

/// Entrants who print errors below 1e-8 in two ways are forgiven.
bool rises(double before, double after) { return after > std::max(before, 1e-8); }

/// Finds the layout by the file's shape, and turns a file that has a row for each run.
Competition competition_of(NumberGrid& grid, const std::function<FileLayout(Competition)>& layout) {
  using enum Competition;
  std::vector<std::size_t> expected;
  for (const bool turned : {false, true}) {
    if (turned) grid.transpose();
    for (const Competition competition : {of_suite, of_2024, of_2026}) {
      if (grid.rows() == layout(competition).rows()) return competition;
      if (!turned) expected.push_back(layout(competition).rows());
    }
  }
  grid.fail(0, 0,
            fmt::format("expected a row for each of {} checkpoints and a column for each run, "
                        "found {} rows of {}",
                        fmt::join(expected, " or "), grid.columns(), grid.rows()));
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
    ProblemKey& problem = key.problem;
    const auto rulebook = rulebook_of(host_.registry(), problem.suite);
    const Rules rules = rulebook->rules(problem.dimension);
    const std::size_t budget = rules.budget > 0 ? rules.budget : 10'000 * problem.dimension;
    const auto layout_for = [&](Competition competition) {
      return layout_of(competition, *rulebook, problem.dimension, budget, 0);
    };
    NumberGrid grid(file);
    const Competition competition = competition_of(grid, layout_for);
    const FileLayout layout = layout_for(competition);
    problem.function = function_of(file, key, competition);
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
    const bool closed = options_.closes_gaps.value_or(closes_gaps(competition));
    if (number > (closed ? current.size() : suite->functions())) {
      throw BadInput(fmt::format("{}: {} has no function {}{}", file.string(), key.problem.suite,
                                 number,
                                 closed ? " without its withdrawn ones; see --protocol" : ""));
    }
    if (closed) return current[number - 1];
    const std::set<std::size_t>& all = numbers.at(key);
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

bool is_result_file(const fs::path& file) { return key_in_name(file).has_value(); }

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
