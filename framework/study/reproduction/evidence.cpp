#include "study/reproduction/evidence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "host/support/text.hpp"
#include "study/experiment/rereading.hpp"

namespace deft {
namespace {

/// Another budget has a remark of its own, and is no change of the algorithm.
std::set<std::string> changed_algorithms(Host& host, const Experiment& experiment,
                                         const StoredSettings& stored) {
  std::set<std::string> names;
  for (const StoredSettings::Configured& then : stored.algorithms) {
    const auto setup = experiment.setups.find(then.dimension);
    const Scale scale{then.dimension, stored.budgets.at(then.dimension)};
    if (setup == experiment.setups.end() || setup->second.budget != scale.budget) continue;
    for (const Algorithm& today : setup->second.algorithms) {
      if (same_name(today.name, then.name) && today.configuration != then.configuration &&
          today.configuration != reread(host, then.configuration, scale))
        names.insert(today.name);
    }
  }
  return names;
}

}  // namespace

std::vector<const FunctionResults*> Evidence::functions() const {
  std::vector<const FunctionResults*> all;
  for (const Panel& panel : comparison.panels) {
    for (const FunctionResults& function : panel.functions) all.push_back(&function);
  }
  return all;
}

StudyResults::StudyResults(Host& host, const StudyFile& file, const std::filesystem::path& folder)
    : host_(host), file_(file) {
  for (const NamedExperiment& named : file.experiments) {
    if (stores_.contains(named.folder) || !Store::exists(folder / named.folder)) continue;
    const auto store = std::make_shared<const Store>(Store::open(folder / named.folder));
    OpenStore& open = stores_[named.folder] = {store, store->settings()};
    const auto index = [&](const std::string& kind, const std::vector<RunSummary>& runs) {
      Runs& indexed = open.runs[kind];
      for (const RunSummary& run : runs)
        indexed[{lowercase(run.key.algorithm), run.key.problem}].push_back(run);
    };
    index("", store->runs());
    for (const RecordingKind& kind : recording_kinds) index(kind.name, store->runs({kind.name}));
  }
  for (const NamedExperiment& named : file.experiments) {
    if (stores_.contains(named.folder))
      outdated_.merge(
          changed_algorithms(host, named.experiment, stores_.at(named.folder).settings));
  }
}

std::size_t StudyResults::stored_runs() const {
  std::size_t count = 0;
  for (const auto& [folder, open] : stores_) {
    for (const auto& runs : open.runs.at("")) count += runs.second.size();
  }
  return count;
}

std::vector<RunSummary> StudyResults::measured(const PlannedRuns& planned,
                                               const Scope& scope) const {
  if (!stores_.contains(planned.folder)) return {};
  const OpenStore& open = stores_.at(planned.folder);
  const Runs& indexed = open.runs.at(scope.recording);
  const auto found = indexed.find({lowercase(planned.algorithm), planned.problem});
  if (found == indexed.end()) return {};
  std::vector<RunSummary> runs = found->second;
  if (scope.is_of_errors()) return runs;

  const double zero = open.settings.target.value_or(0);
  Sample errors;
  for (RunSummary& run : runs) {
    if (std::abs(run.error) <= zero) run.error = 0;
    errors.push_back(run.error);
  }
  const double median = median_of(errors);
  for (RunSummary& run : runs) {
    run.error =
        scope.measure->of({run, *open.store, open.settings.budgets.at(planned.problem.dimension),
                           median, std::max(zero, Rules().success), scope.child});
  }
  std::erase_if(runs, [](const RunSummary& run) { return std::isnan(run.error); });
  return runs;
}

Evidence StudyResults::evidence_for(const Scope& scope, const Scope::Group& group) const {
  std::vector<std::vector<RunSummary>> runs;
  std::set<ProblemKey> problems;
  std::set<ProblemKey> lacking;
  for (const PlannedRuns& planned : group.planned) {
    problems.insert(planned.problem);
    if (runs.emplace_back(measured(planned, scope)).empty()) lacking.insert(planned.problem);
  }
  Evidence evidence{group.title};
  if (lacking.size() == problems.size()) {
    evidence.shortfall = "The folder holds no runs for this.";
    return evidence;
  }
  if (!lacking.empty()) {
    evidence.shortfall = fmt::format("Only {} of the {} problems have results.",
                                     problems.size() - lacking.size(), problems.size());
  }

  std::map<std::filesystem::path, Source> by_folder;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const PlannedRuns& planned = group.planned[i];
    if (lacking.contains(planned.problem)) continue;
    const OpenStore& open = stores_.at(planned.folder);
    Source& source = by_folder[planned.folder];
    source.store = open.store;
    source.runs.insert(source.runs.end(), runs[i].begin(), runs[i].end());
    if (runs[i].size() < planned.runs) evidence.has_all_runs = false;
    const std::size_t budget = open.settings.budgets.at(planned.problem.dimension);
    if (budget != planned.budget) {
      evidence.shortfall = fmt::format("The runs had {} evaluations, where the study asks for {}.",
                                       budget, planned.budget);
    }
  }

  std::vector<Source> sources;
  sources.reserve(by_folder.size());
  for (auto& entry : by_folder) sources.push_back(std::move(entry.second));
  const Study& study = evidence.study.emplace(
      host_, sources,
      StudyOptions{.zero = scope.is_of_errors() ? std::nullopt : std::optional(0.0),
                   .only = scope.algorithms,
                   .warns_if_incomplete = false});
  evidence.comparison = compare(study, {scope.algorithms.front(), scope.is_paired, false});
  std::set<std::size_t> counts;  // the runs of pooled instances count together
  for (const auto& [problem, field] : study.problems()) {
    for (const auto& [name, series] : field) counts.insert(series.runs.size());
  }
  evidence.least_runs = *counts.begin();
  evidence.most_runs = *counts.rbegin();
  return evidence;
}

std::vector<Evidence> StudyResults::evidence_for(const Scope& scope) const {
  std::vector<Evidence> all;
  all.reserve(scope.groups.size());
  for (const Scope::Group& group : scope.groups) all.push_back(evidence_for(scope, group));
  return all;
}

}  // namespace deft
