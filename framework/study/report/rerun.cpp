#include "study/report/rerun.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "host/support/text.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

/// A JSON object as an entry of a YAML list.
std::string named(const std::string& name, const std::string& object) {
  return fmt::format("  - {{\"name\":{},{}\n", escape::json(name), object.substr(1));
}

/// The lines under `problems` for one algorithm and dimension, by the number of runs.
std::map<std::size_t, std::string> problems_of(const StoredSettings::Configured& algorithm,
                                               const StoredSettings& settings) {
  std::map<std::pair<std::size_t, ProblemKey>, std::vector<std::size_t>> functions;
  for (const RunKey& last : settings.last_runs) {
    if (!same_name(last.algorithm, algorithm.name) || last.problem.dimension != algorithm.dimension)
      continue;
    ProblemKey group = last.problem;
    group.function = 0;
    functions[{last.run, group}].push_back(last.problem.function);
  }
  std::map<std::size_t, std::string> lines;
  for (auto& [key, numbers] : functions) {
    const auto& [runs, group] = key;
    if (group.own) {
      lines[runs] += named(group.suite, settings.own_problems.at(group.suite));
      continue;
    }
    std::sort(numbers.begin(), numbers.end());
    lines[runs] += fmt::format("  - {{suite: {}, dimensions: [{}], {}functions: [{}]}}\n",
                               escape::json(group.suite), group.dimension,
                               group.instance ? fmt::format("instance: {}, ", *group.instance) : "",
                               fmt::join(numbers, ", "));
  }
  return lines;
}

}  // namespace

std::vector<std::string> experiment_files(const StoredSettings& settings) {
  std::map<std::tuple<std::size_t, std::size_t, std::string>, std::string> groups;
  for (const auto& algorithm : settings.algorithms) {
    for (const auto& [runs, problems] : problems_of(algorithm, settings)) {
      groups[{algorithm.dimension, runs, problems}] +=
          named(algorithm.name, algorithm.configuration);
    }
  }
  std::vector<std::string> files;
  for (const auto& [key, algorithms] : groups) {
    const auto& [dimension, runs, problems] = key;
    files.push_back(fmt::format(
        "problems:\n{}runs: {}\nbudget: {}\ntarget: {}\nseed: {}\nalgorithms:\n{}", problems, runs,
        settings.budgets.at(dimension),
        settings.target ? fmt::format("{}", *settings.target) : "none", settings.seed, algorithms));
  }
  return files;
}

}  // namespace deft
