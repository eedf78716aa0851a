#include "cli/studies.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "cli/execution.hpp"
#include "cli/status_line.hpp"
#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "minimize/support/cores.hpp"
#include "study/experiment/forecast.hpp"
#include "study/reproduction/study_report.hpp"

namespace deft::cli {
namespace {

namespace fs = std::filesystem;

/// This file in a study's folder has the name or the path of the study, for `deft report`.
constexpr const char* study_marker = "study-file.txt";

StudyFile study_named(Host& host, const std::string& study) {
  const auto bundled = host.library().studies();
  const auto found = bundled.find(lowercase(study));
  return read_study(host, read_yaml(found != bundled.end() ? found->second : fs::path(study)));
}

std::string study_in(const fs::path& folder) {
  return std::string(trimmed(read_text(folder / study_marker, mebibyte)));
}

/// Two bundled studies in one folder would overwrite each other's report.
void mark_folder(Host& host, const std::string& study, const fs::path& folder) {
  const auto bundled = host.library().studies();
  const bool is_bundled = bundled.contains(lowercase(study));
  if (is_bundled && has_study(folder) && bundled.contains(study_in(folder)) &&
      !same_name(study_in(folder), study)) {
    throw BadInput(fmt::format("'{}' holds the study {}; use another folder", folder.string(),
                               study_in(folder)));
  }
  make_folder(folder);
  write_file(folder / study_marker,
             (is_bundled ? lowercase(study) : fs::absolute(study).string()) + '\n');
}

/// Copies of the experiments that the options ask for, with their runs and budget.
std::vector<NamedExperiment> chosen_experiments(Host& host, const StudyFile& file,
                                                const RunOptions& options) {
  std::vector<std::string> names;
  names.reserve(file.experiments.size());
  for (const NamedExperiment& each : file.experiments) names.push_back(each.name);
  for (const std::string& name : options.experiments) {
    if (!is_among(name, names)) throw BadInput(unknown_name("experiment", name, names));
  }
  const bool runs_all = options.all || options.experiments.empty();
  std::vector<NamedExperiment> chosen;
  for (NamedExperiment each : file.experiments) {
    if (!is_among(each.name, options.experiments) && (!runs_all || each.is_on_request)) continue;
    if (options.budget) {
      each.keys.set(scalar_node("budget", *options.budget));
      const std::vector<AlgorithmEntry> entries = each.experiment.entries;
      each.experiment = read_experiment(host, each.keys);
      each.experiment.entries = entries;
    }
    if (options.runs)
      each.experiment.runs = read_count(scalar_node("--runs", *options.runs), {1, limits::runs});
    chosen.push_back(std::move(each));
  }
  return chosen;
}

/// Leaves only the problems of this dimension, and the experiments that have any.
void keep_dimension(std::vector<NamedExperiment>& experiments, const std::string& given) {
  const std::size_t dimension =
      read_count(scalar_node("--dimension", given), {1, limits::dimension});
  std::set<std::size_t> all;
  for (NamedExperiment& each : experiments) {
    Experiment& experiment = each.experiment;
    for (const auto& setup : experiment.setups) all.insert(setup.first);
    std::erase_if(experiment.problems,
                  [&](const auto& entry) { return entry.first.dimension != dimension; });
    std::erase_if(experiment.setups, [&](const auto& entry) { return entry.first != dimension; });
  }
  std::erase_if(experiments,
                [](const NamedExperiment& each) { return each.experiment.problems.empty(); });
  if (experiments.empty()) {
    throw BadInput(fmt::format("these experiments have no dimension {}, but only {}", dimension,
                               fmt::join(all, ", ")));
  }
}

/// The algorithms and suites that --redo and --accept can name.
std::vector<std::string> amendable_in(const Experiment& experiment) {
  std::vector<std::string> names = experiment.algorithm_names();
  for (const auto& [key, problem] : experiment.problems) {
    if (!is_among(key.suite, names)) names.push_back(key.suite);
  }
  return names;
}

/// Each experiment's own options. A name under --redo goes to the first experiment of each store
/// that has it, or a later one would drop the new runs again.
std::vector<RunOptions> options_for_each(const std::vector<NamedExperiment>& experiments,
                                         const RunOptions& options) {
  std::vector<RunOptions> all;
  std::vector<std::string> known;
  std::set<std::pair<fs::path, std::string>> redone;
  for (const NamedExperiment& each : experiments) {
    const std::vector<std::string> names = amendable_in(each.experiment);
    for (const std::string& name : names) {
      if (!is_among(name, known)) known.push_back(name);
    }
    RunOptions& own = all.emplace_back(options);
    if (!each.folder.empty()) own.out = (fs::path(options.out.value()) / each.folder).string();
    std::erase_if(own.accept, [&](const std::string& name) { return !is_among(name, names); });
    std::erase_if(own.redo, [&](const std::string& name) {
      return !is_among(name, names) || !redone.emplace(each.folder, lowercase(name)).second;
    });
  }
  for (const auto* list : {&options.redo, &options.accept}) {
    for (const std::string& name : *list) {
      if (!is_among(name, known)) throw BadInput(unknown_name("algorithm or problem", name, known));
    }
  }
  return all;
}

void print_forecast(const std::vector<NamedExperiment>& experiments, const RunOptions& options,
                    std::size_t ranks) {
  Forecast forecast;
  std::set<std::pair<fs::path, RunKey>> missing;
  std::size_t untimed = 0;
  double seconds = 0;
  for (const NamedExperiment& each : experiments) {
    const fs::path folder = options.out.value() / each.folder;
    std::unordered_set<std::size_t> finished;
    if (Store::exists(folder)) finished = finished_jobs(each.experiment, Store::open(folder));
    const Plan plan(each.experiment);
    for (std::size_t index = 0; index < plan.size(); ++index) {
      const Plan::Job job = plan[index];
      const bool is_redone = is_among(job.key.algorithm, options.redo) ||
                             is_among(job.key.problem.suite, options.redo);
      if (finished.contains(index) && !is_redone) continue;
      // A run that two experiments share is done once, unless the later one records more.
      if (!missing.emplace(each.folder, job.key).second && each.experiment.recordings.empty())
        continue;
      if (job.key.problem.own || job.problem.costly()) {
        ++untimed;
      } else {
        seconds += forecast.seconds_for(job);
      }
    }
  }
  if (missing.empty()) return fmt::print(stderr, "All runs are stored already.\n");
  const std::size_t threads = threads_in(options).value_or(available_cores()) * ranks;
  fmt::print(stderr, "{} runs are to be done. The expected time is {} on {} thread{}{}.\n",
             missing.size(), duration_text(seconds / static_cast<double>(threads)), threads,
             threads == 1 ? "" : "s",
             untimed > 0 ? fmt::format(", without the {} runs on your own problems", untimed)
                         : ", or less if runs reach their target");
}

void write_report(Host& host, const StudyFile& file, const fs::path& folder) {
  const StudyReport report = report_on(StudyResults(host, file, folder));
  write_file(folder / "report.html", report.page);
  fmt::print("{}The report is {}\n", report.summary, (folder / "report.html").string());
}

}  // namespace

void run_study(Host& host, const std::string& study, const RunOptions& options) {
  if (options.out.value_or("").empty())
    throw BadInput("a study needs a folder for its runs and its report; give --out DIR");
  if (!options.algorithms.empty())
    throw BadInput("a study names its own algorithms, so it takes no --algorithm");
  const StudyFile file = study_named(host, study);
  std::vector<NamedExperiment> experiments = chosen_experiments(host, file, options);
  if (options.dimension) keep_dimension(experiments, *options.dimension);
  for (const NamedExperiment& each : experiments) {
    if (!each.experiment.missing_data.empty()) throw BadInput(each.experiment.missing_data);
  }
  const std::vector<RunOptions> own_options = options_for_each(experiments, options);

  Cluster cluster;
  if (!cluster.is_helper()) {
    print_forecast(experiments, options, cluster.size());
    mark_folder(host, study, options.out.value());
  }
  for (std::size_t i = 0; i < experiments.size(); ++i) {
    if (!cluster.is_helper())
      fmt::print(stderr, "experiment {} of {}: {}\n", i + 1, experiments.size(),
                 experiments[i].name);
    execute(host, experiments[i].experiment, own_options[i], cluster);
  }
  const bool is_helper = cluster.is_helper();
  cluster.leave();
  if (!is_helper) write_report(host, file, options.out.value());
}

bool has_study(const fs::path& folder) {
  std::error_code unreadable;
  return fs::is_regular_file(folder / study_marker, unreadable);
}

void report_study(Host& host, const fs::path& folder) {
  const std::string study = study_in(folder);
  if (std::error_code error;
      !host.library().studies().contains(study) && !fs::is_regular_file(study, error)) {
    throw BadInput(fmt::format(
        "the study of '{}' was {}, which is gone; give its new path to 'deft reproduce'",
        folder.string(), study));
  }
  write_report(host, study_named(host, study), folder);
}

}  // namespace deft::cli
