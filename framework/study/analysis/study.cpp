#include "study/analysis/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/experiment/recorder.hpp"

namespace deft {
namespace {

constexpr double customary_zero = 1e-8;

double default_zero(const std::vector<Source>& sources) {
  double zero = 0;
  for (const Source& source : sources) {
    zero =
        std::max(zero, source.store ? source.store->settings().target.value_or(0) : customary_zero);
  }
  return zero;
}

/// The names, in lower case, that two sources use on one problem.
std::set<std::string> clashing_names(const std::vector<Source>& sources) {
  std::map<std::pair<std::string, ProblemKey>, const Source*> owners;
  std::set<std::string> clashing;
  for (const Source& source : sources) {
    for (const RunSummary& run : source.runs) {
      const std::string name = lowercase(run.key.algorithm);
      if (owners.try_emplace({name, run.key.problem}, &source).first->second != &source)
        clashing.insert(name);
    }
  }
  return clashing;
}

/// Those that have runs, first spelling first; a store keeps the order of the experiment's file.
std::vector<std::string> names_in(const Source& source) {
  std::vector<std::string> listed;
  if (source.store) {
    for (const auto& algorithm : source.store->settings().algorithms)
      listed.push_back(algorithm.name);
  }
  std::set<std::string> present;
  for (const RunSummary& run : source.runs) {
    if (present.insert(lowercase(run.key.algorithm)).second) listed.push_back(run.key.algorithm);
  }
  std::vector<std::string> names;
  for (const std::string& name : listed) {
    if (present.erase(lowercase(name)) > 0) names.push_back(name);
  }
  return names;
}

std::optional<std::string> incompleteness(const Source& source) {
  std::map<std::pair<std::string, ProblemKey>, std::size_t> wanted;
  std::size_t planned = 0;
  for (const RunKey& last : source.store->settings().last_runs) {
    planned += wanted[{lowercase(last.algorithm), last.problem}] = last.run;
  }
  std::size_t done = 0;
  for (const RunSummary& run : source.store->runs()) {
    if (run.key.run <= wanted[{lowercase(run.key.algorithm), run.key.problem}]) ++done;
  }
  if (done == planned) return std::nullopt;
  return fmt::format("The experiment in {} is incomplete: {} of {} runs are done.", source.label,
                     done, planned);
}

}  // namespace

Sample Series::sample() const {
  Sample values;
  for (const auto& run : errors) values.push_back(run.second);
  return values;
}

std::vector<RunDetails> Series::details() const {
  std::vector<RunDetails> runs;
  for (const auto& run : errors)
    runs.push_back(store->details({key.algorithm, key.problem, run.first}));
  return runs;
}

Study::Study(const std::vector<Source>& sources, std::optional<double> zero)
    : zero_(zero.value_or(default_zero(sources))) {
  const std::set<std::string> clashing = clashing_names(sources);
  for (const Source& source : sources) {
    if (source.runs.empty()) throw BadInput(source.label + " holds no finished run");
    std::map<std::string, std::string> names;
    for (std::string name : names_in(source)) {
      const std::string key = lowercase(name);
      if (clashing.contains(key)) name += fmt::format(" ({})", source.label);
      const auto known = std::find_if(algorithms_.begin(), algorithms_.end(),
                                      [&](auto& other) { return same_name(other, name); });
      names[key] = known != algorithms_.end() ? *known : algorithms_.emplace_back(name);
    }
    add(source, names);
    if (!source.store) continue;
    if (const auto warning = incompleteness(source)) warnings_.push_back(*warning);
  }
}

void Study::add(const Source& source, const std::map<std::string, std::string>& names) {
  const auto budgets =
      source.store ? source.store->settings().budgets : decltype(StoredSettings::budgets)();
  for (const RunSummary& run : source.runs) {
    const ProblemKey& problem = run.key.problem;
    Series& series = problems_[problem][names.at(lowercase(run.key.algorithm))];
    if (!series.errors.emplace(run.key.run, floored(run.error)).second) {
      throw BadInput(source.label + " is given twice");
    }
    series.budget =
        source.store ? budgets.at(problem.dimension) : std::max(series.budget, run.evaluations);
    series.store = source.store;
    series.key = run.key;
  }
}

Curve Study::curve(const RunDetails& run, std::size_t budget) const {
  Curve errors;
  errors.reserve(checkpoints);
  for (std::size_t step = 1; step <= checkpoints; ++step) {
    errors.push_back(floored(error_after(run.trace, checkpoint(step, budget))));
  }
  return errors;
}

}  // namespace deft
