#include "study/report/rerun.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "host/support/text.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

/// A JSON object as an entry of a YAML list.
std::string named(const std::string& name, const std::string& object) {
  return fmt::format("  - {{\"name\":{},{}\n", escape::json(name), object.substr(1));
}

/// A stored definition has 2.0 for a listed value or a step of 2, which a program would get as a
/// real.
std::string with_whole_numbers(const std::string& definition) {
  auto problem = nlohmann::ordered_json::parse(definition);
  if (!problem.value("objective", nlohmann::ordered_json::object()).contains("command"))
    return definition;
  const std::function<void(nlohmann::ordered_json&)> drop_points = [&](auto& json) {
    if (json.is_structured()) std::for_each(json.begin(), json.end(), drop_points);
    if (!json.is_number_float()) return;
    const double number = json;
    if (number == std::round(number) && std::abs(number) <= 1e15)
      json = static_cast<std::int64_t>(number);
  };
  drop_points(problem["variables"]);
  return problem.dump();
}

/// The lines under `problems` for one algorithm and dimension, by the number of runs.
std::map<std::size_t, std::string> problems_of(const std::vector<RunKey>& last_runs,
                                               const StoredSettings& settings) {
  std::map<std::pair<std::size_t, ProblemKey>, std::vector<std::size_t>> functions;
  for (const RunKey& last : last_runs) {
    ProblemKey group = last.problem;
    group.function = 0;
    functions[{last.run, group}].push_back(last.problem.function);
  }
  std::map<std::size_t, std::string> lines;
  for (auto& [key, numbers] : functions) {
    const auto& [runs, group] = key;
    if (group.own) {
      std::string definition = with_whole_numbers(settings.own_problems.at(group.suite));
      if (OwnProblem::is_plain(definition)) definition.insert(1, R"("plain_search":true,)");
      lines[runs] += named(group.suite, definition);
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

/// Every plugin of the store, since loading one more does no harm.
std::string plugins_of(const StoredSettings& settings) {
  std::set<std::string> files;
  for (const Build& build : settings.builds) {
    if (build.is_plugin) files.insert(escape::json(build.file));
  }
  return files.empty() ? "" : fmt::format("plugins: [{}]\n", fmt::join(files, ", "));
}

}  // namespace

std::vector<std::string> experiment_files(const StoredSettings& settings) {
  std::map<std::pair<std::string, std::size_t>, std::vector<RunKey>> last_runs;
  for (const RunKey& last : settings.last_runs)
    last_runs[{lowercase(last.algorithm), last.problem.dimension}].push_back(last);
  std::map<std::tuple<std::size_t, std::size_t, std::string>, std::string> groups;
  for (const StoredSettings::Configured& algorithm : settings.algorithms) {
    const std::size_t dimension = algorithm.dimension;
    const std::vector<RunKey>& planned = last_runs[{lowercase(algorithm.name), dimension}];
    // The search of a user's problem may work the formulas out for another scale.
    const bool needs_formulas =
        !algorithm.definition.empty() &&
        std::ranges::any_of(planned, [](const RunKey& last) { return last.problem.own; });
    const std::string& json = needs_formulas ? algorithm.definition : algorithm.configuration;
    for (const auto& [runs, problems] : problems_of(planned, settings)) {
      groups[{dimension, runs, problems}] += named(algorithm.name, json);
    }
  }
  std::vector<std::string> files;
  for (const auto& [key, algorithms] : groups) {
    const auto& [dimension, runs, problems] = key;
    files.push_back(fmt::format(
        "{}problems:\n{}runs: {}\nbudget: {}\ntarget: {}\nseed: {}\nalgorithms:\n{}",
        plugins_of(settings), problems, runs, settings.budgets.at(dimension),
        settings.target ? fmt::format("{}", *settings.target) : "none", settings.seed, algorithms));
  }
  return files;
}

}  // namespace deft
