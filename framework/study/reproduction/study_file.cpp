#include "study/reproduction/study_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/config/values.hpp"
#include "host/config/yaml.hpp"
#include "host/support/text.hpp"
#include "study/analysis/result_tables.hpp"
#include "study/analysis/study.hpp"
#include "study/report/escape.hpp"
#include "study/reproduction/sections.hpp"
#include "study/schema/forms.hpp"

namespace deft {
namespace {

/// The entry is a path, or an experiment's keys. With `use`, they replace those of a file.
Node keys_of_experiment(const Node& entry) {
  if (!entry.is_map()) return read_yaml(path_in(entry, "the path of an experiment, or its keys"));
  const Node* file = entry.find("use");
  Node keys = file != nullptr ? read_yaml(path_in(*file, "the path of an experiment")) : entry;
  if (!keys.is_map()) keys.expected("a mapping of keys to values");
  if (file == nullptr) keys.items.clear();
  for (const Node& item : entry.items) {
    if (!same_name(item.key, "use") && !same_name(item.key, "on_request")) keys.set(item);
  }
  return keys;
}

bool can_share_a_store(const Experiment& a, const Experiment& b) {
  const auto has_same_budget = [&](const auto& setup) {
    const auto other = b.setups.find(setup.first);
    return other == b.setups.end() || other->second.budget == setup.second.budget;
  };
  return a.seed == b.seed && a.target == b.target && std::ranges::all_of(a.setups, has_same_budget);
}

/// A store has one definition under a name, and tells by one digest whether the user changed it.
void share_algorithms(const NamedExperiment& earlier, NamedExperiment& later, const Node& entry) {
  const Experiment& first = earlier.experiment;
  Experiment& second = later.experiment;
  for (std::size_t j = 0; j < second.entries.size(); ++j) {
    const std::string& name = second.entries[j].name;
    const auto found = std::ranges::find_if(
        first.entries, [&](const AlgorithmEntry& other) { return same_name(other.name, name); });
    if (found == first.entries.end()) continue;
    const auto i = static_cast<std::size_t>(found - first.entries.begin());
    bool has_common_dimension = false;
    for (const auto& [dimension, setup] : second.setups) {
      if (!first.setups.contains(dimension)) continue;
      has_common_dimension = true;
      if (first.setups.at(dimension).algorithms[i].configuration ==
          setup.algorithms[j].configuration)
        continue;
      entry.fail(
          fmt::format("'{}' has other settings here than in the experiment '{}'; give one "
                      "of them another 'name'",
                      name, earlier.name));
    }
    if (has_common_dimension) second.entries[j].users_digest = found->users_digest;
  }
}

std::vector<NamedExperiment> read_experiments(Host& host, const Node& map) {
  if (!map.is_map() || map.items.empty()) map.expected("a mapping of names to experiments");
  std::vector<NamedExperiment> all;
  for (const Node& item : map.items) {
    const Node& entry = map.require(item.key);  // this refuses names that differ only in case
    Node keys = keys_of_experiment(entry);
    Experiment experiment = read_experiment(host, keys);
    NamedExperiment named{entry.key, std::move(keys), std::move(experiment),
                          read_flag(entry, "on_request", false)};
    const auto stands_in_the_way = [&](const NamedExperiment& other) {
      return other.folder.empty() && !can_share_a_store(other.experiment, named.experiment);
    };
    if (std::ranges::any_of(all, stands_in_the_way)) named.folder = escape::file_name(named.name);
    for (const NamedExperiment& earlier : all) {
      if (earlier.folder == named.folder) share_algorithms(earlier, named, entry);
    }
    all.push_back(std::move(named));
  }
  return all;
}

std::vector<Reported> read_published_tables(const Node& list) {
  std::vector<Reported> rows;
  for (const Node& item : list.one_or_more()) {
    const Source table = read_result_table(path_in(item, "the path of a table"), {});
    const auto lacks_runs = [](const Reported& row) { return row.moments.count == 0; };
    if (table.reported.empty() || std::ranges::any_of(table.reported, lacks_runs))
      item.fail("a published table needs means, deviations and a column 'runs'");
    rows.insert(rows.end(), table.reported.begin(), table.reported.end());
  }
  return rows;
}

void read_columns(const Node& map, StudyFile& study) {
  if (!map.is_map()) map.expected("a mapping of algorithms to the names of published columns");
  std::vector<std::string> printed;
  for (const Reported& row : study.published) {
    if (!is_among(row.algorithm, printed)) printed.push_back(row.algorithm);
  }
  for (const Node& item : map.items) {
    if (!is_among(item.scalar("the name of a published column"), printed))
      item.fail(unknown_name("published column", item.text, printed));
    for (const std::string& name : algorithms_named(item, item.key, study.experiments))
      study.columns[name] = item.text;
  }
}

/// A row that names no suite or no dimension stands for any, so the study must have only one of
/// each for that algorithm and function.
void require_unambiguous(const Node& tables, const StudyFile& study) {
  std::map<const Reported*, ProblemKey> meanings;
  for (const NamedExperiment& named : study.experiments) {
    for (const std::string& algorithm : named.experiment.algorithm_names()) {
      for (const auto& [problem, unused] : named.experiment.problems) {
        ProblemKey pooled = problem;
        pooled.instance = Study::pooled;
        const Reported* row = study.printed(algorithm, pooled);
        if (row == nullptr) continue;
        const ProblemKey& first = meanings.try_emplace(row, pooled).first->second;
        if (first == pooled) continue;
        tables.fail(fmt::format(
            "the row of '{}' on F{} could be of {} in dimension {} or of {} in dimension {}; give "
            "the table the columns 'suite' and 'dimension'",
            row->algorithm, problem.function, first.suite, first.dimension, problem.suite,
            problem.dimension));
      }
    }
  }
}

}  // namespace

const Reported* StudyFile::printed(const std::string& algorithm, const ProblemKey& problem) const {
  const std::string& column = columns.contains(algorithm) ? columns.at(algorithm) : algorithm;
  // A table that names no suite or no dimension stands for any. One that names no instances
  // stands for the official ones, which may be numbered and pooled.
  const auto found = std::ranges::find_if(published, [&](const Reported& row) {
    const ProblemKey& own = row.problem;
    return own.function == problem.function &&
           (own.dimension == 0 || own.dimension == problem.dimension) &&
           (own.suite.empty() || own.suite == problem.suite) &&
           (own.instance == problem.instance || problem.instance == Study::pooled) &&
           same_name(row.algorithm, column);
  });
  return found == published.end() ? nullptr : &*found;
}

StudyFile read_study(Host& host, const Node& root) {
  root.allow_only(names_in(forms::study()));
  host.load_plugins_of(root);
  StudyFile study;
  study.description = text_under(root, "description");
  study.reference = text_under(root, "reference");
  study.experiments = read_experiments(host, root.require("experiments"));
  if (const Node* tables = root.find("published")) study.published = read_published_tables(*tables);
  if (const Node* columns = root.find("columns")) read_columns(*columns, study);
  if (const Node* tables = root.find("published")) require_unambiguous(*tables, study);
  read_sections(root, study);
  return study;
}

}  // namespace deft
