#include <fmt/core.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "config/yaml.hpp"

namespace deft::cli {

void check(Host& host, const std::string& file) {
  const Node root = read_yaml(file);
  const auto has_any = [&](std::initializer_list<const char*> keys) {
    return std::any_of(keys.begin(), keys.end(),
                       [&](auto key) { return root.find(key) != nullptr; });
  };
  if (has_any({"algorithms", "problems"}) || !has_any({"name", "use", "population", "strategy",
                                                       "initialisation", "selection", "sizing"})) {
    const Experiment experiment = host.read(root);
    if (!experiment.missing_data.empty()) {
      fmt::print(stderr, "deft: warning: {}\n", experiment.missing_data);
    }
    fmt::print(
        "{}: a valid experiment of {} runs (algorithms: {}, problems: {}, runs of each: {})\n",
        file, experiment.total_runs(), experiment.algorithm_names().size(),
        experiment.problems.size(), experiment.runs);
    return;
  }
  read_algorithm(host.registry(), host.library(), file, host.library().layers_of(root),
                 example_scale);
  fmt::print("{}: a valid algorithm (checked with D = {} and a budget of {})\n", file,
             example_scale.dimension, example_scale.budget);
}

}  // namespace deft::cli
