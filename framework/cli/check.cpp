#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/part_file.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "minimize/core/search.hpp"
#include "minimize/problem/problem_file.hpp"
#include "minimize/problem/settings.hpp"
#include "study/conformance/kit.hpp"
#include "study/experiment/experiment.hpp"
#include "study/reproduction/study_file.hpp"
#include "study/schema/forms.hpp"
#include "study/tuning/tuning.hpp"

namespace deft::cli {
namespace {

void check_plugin(Host& host, const std::string& file) {
  host.registry().load(file);
  std::size_t parts = 0;
  std::size_t faulty = 0;
  for (const PartType* type : host.registry().all()) {
    if (!std::filesystem::equivalent(type->library, file)) continue;
    ++parts;
    // If the part crashes, its name is the last thing on the screen.
    fmt::print("{} ({}): ", type->description.name, type->kind);
    std::fflush(stdout);
    const Conformance found = check_conformance(host, *type);
    if (!found.fault.empty()) {
      ++faulty;
      fmt::print("FAILED: {}\n", found.fault);
    } else if (found.passed == 0) {
      fmt::print("not checked: {}\n", found.refusal);
    } else {
      fmt::print("passed {} cases\n", found.passed);
    }
  }
  if (parts == 0) throw BadInput(file + " offers no part; each needs a constant Export<T>");
  if (faulty > 0) throw std::runtime_error(fmt::format("{} of {} parts failed", faulty, parts));
}

void check_problem(Host& host, const Node& root, const std::string& file) {
  const ProblemFile problem(&host, root);
  SearchSettings settings = problem.settings();
  read_algorithms(host, root, settings);
  const std::size_t budget =
      root.blaming([&] { return Search(problem.model(), settings).budget(); });
  fmt::print("{}: a valid problem (variables: {}, budget: {})\n", file,
             problem.variables().variables.size(), budget);
}

void warn_of(const std::string& missing_data) {
  if (!missing_data.empty()) fmt::print(stderr, "deft: warning: {}\n", missing_data);
}

void check_tuning(Host& host, const Node& root, const std::string& file) {
  const Tuning tuning(host, root);
  warn_of(tuning.missing_data());
  fmt::print("{}: a valid tuning of {} runs (ranges and choices: {})\n", file, tuning.effort(),
             tuning.space().knobs().size());
}

void check_experiment(Host& host, const Node& root, const std::string& file) {
  const Experiment experiment = read_experiment(host, root);
  warn_of(experiment.missing_data);
  fmt::print("{}: a valid experiment of {} runs (algorithms: {}, problems: {}, runs of each: {})\n",
             file, experiment.total_runs(), experiment.algorithm_names().size(),
             experiment.problems.size(), experiment.runs);
}

void check_study(Host& host, const Node& root, const std::string& file) {
  const StudyFile study = read_study(host, root);
  const auto lacks_data = [](const NamedExperiment& each) {
    return !each.experiment.missing_data.empty();
  };
  if (const auto found = std::ranges::find_if(study.experiments, lacks_data);
      found != study.experiments.end())
    warn_of(found->experiment.missing_data);
  std::size_t claims = 0;
  for (const Section& section : study.sections) claims += section.claims.size();
  fmt::print("{}: a valid study (experiments: {}, sections: {}, claims: {})\n", file,
             study.experiments.size(), study.sections.size(), claims);
}

void check_algorithm(Host& host, const Node& root, const std::string& file) {
  read_algorithm(host.registry(), host.library(), file, host.library().layers_of(root),
                 example_scale);
  fmt::print("{}: a valid algorithm (checked with D = {} and a budget of {})\n", file,
             example_scale.dimension, example_scale.budget);
}

}  // namespace

void check(Host& host, const std::string& file) {
  if (file.ends_with(".so")) return check_plugin(host, file);
  const Node root = read_yaml(file);
  switch (kind_of_file(root)) {
    case FileKind::study:
      return check_study(host, root, file);
    case FileKind::tuning:
      return check_tuning(host, root, file);
    case FileKind::problem:
      return check_problem(host, root, file);
    case FileKind::part:
      return fmt::print("{}: a valid {}\n", file, check_part_file(host, root));
    case FileKind::experiment:
      return check_experiment(host, root, file);
    case FileKind::algorithm:
      return check_algorithm(host, root, file);
  }
}

}  // namespace deft::cli
