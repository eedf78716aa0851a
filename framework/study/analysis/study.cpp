#include "study/analysis/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <deft/constrained.hpp>

#include <algorithm>
#include <functional>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/analysis/biases.hpp"
#include "study/experiment/recorder.hpp"
#include "study/experiment/rules.hpp"
#include "study/experiment/suite_problems.hpp"

namespace deft {
namespace {

constexpr double customary_zero = 1e-8;

template <class Visit>
void for_each_result(const Source& source, const Visit& visit) {
  for (const RunSummary& run : source.runs) visit(run.key.algorithm, run.key.problem, run.error);
  for (const Reported& row : source.reported) visit(row.algorithm, row.problem, row.moments.mean);
}

/// The names, in lower case, that two sources use on one problem.
std::set<std::string> clashing_names(const std::vector<Source>& sources,
                                     const std::function<bool(const ProblemKey&)>& pools) {
  std::map<std::pair<std::string, ProblemKey>, const Source*> owners;
  std::set<std::string> clashing;
  for (const Source& source : sources) {
    for_each_result(source, [&](const std::string& name, ProblemKey problem, double) {
      if (pools(problem)) problem.instance = Study::pooled;
      if (owners.try_emplace({lowercase(name), problem}, &source).first->second != &source)
        clashing.insert(lowercase(name));
    });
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
  for_each_result(source, [&](const std::string& name, const ProblemKey&, double) {
    if (present.insert(lowercase(name)).second) listed.push_back(name);
  });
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

Sample sample_of(const Series& series, double Series::Entry::*member) {
  Sample values;
  values.reserve(series.runs.size());
  for (const auto& run : series.runs) values.push_back(run.second.*member);
  return values;
}

}  // namespace

Sample Series::errors() const { return sample_of(*this, &Entry::error); }
Sample Series::sample() const { return sample_of(*this, &Entry::tied); }

bool Series::has_curves() const {
  return store || (traces && traces->at(runs.begin()->second.summary.key).has_thousandths);
}

std::vector<RunDetails> Series::details() const {
  std::vector<RunDetails> all;
  all.reserve(runs.size());
  for (const auto& run : runs) {
    const RunKey& key = run.second.summary.key;
    all.push_back(store ? store->details(key) : RunDetails{{}, traces->at(key).points, {}});
  }
  return all;
}

Study::Study(const Host& host, const std::vector<Source>& sources, const StudyOptions& options)
    : host_(host), options_(options) {
  for (const Source& source : sources) {
    if (source.store) stop_ = std::max(stop_, source.store->settings().target.value_or(0));
    zero_ = std::max({zero_, stop_, source.store ? 0 : customary_zero});
  }
  zero_ = options.zero.value_or(zero_);
  if (options.success.value_or(stop_) < stop_) {
    warnings_.push_back(fmt::format(
        "The runs stopped at an error of {}, so few could reach a lower target.", stop_));
  }
  gather(sources);
  leave_out_algorithms();
  find_ties();
}

void Study::gather(const std::vector<Source>& sources) {
  const std::set<std::string> clashing =
      clashing_names(sources, [&](const ProblemKey& problem) { return pools(problem); });
  Names spellings;
  for (const Source& source : sources) {
    if (source.runs.empty() && source.reported.empty())
      throw BadInput(source.label + " holds no finished run");
    Names names;
    for (std::string name : names_in(source)) {
      const std::string key = lowercase(name);
      if (clashing.contains(key)) name += fmt::format(" ({})", source.label);
      const auto [spelling, is_new] = spellings.try_emplace(lowercase(name), name);
      if (is_new) algorithms_.push_back(name);
      names[key] = spelling->second;
    }
    add(source, names);
    if (source.store) {
      add_store(source, names);
    } else {
      warn_of_negative_errors(source);
      std::ranges::move(doubts_about_biases(host_, source), std::back_inserter(warnings_));
    }
  }
}

void Study::leave_out_algorithms() {
  std::vector<std::string> kept = options_.only.empty() ? algorithms_ : std::vector<std::string>();
  for (const std::string& pattern : options_.only) {
    for (const std::string& name : names_matching(pattern, algorithms_)) {
      if (!is_among(name, kept)) kept.push_back(name);
    }
  }
  for (const std::string& pattern : options_.without) {
    for (const std::string& name : names_matching(pattern, algorithms_)) std::erase(kept, name);
  }
  if (kept.empty()) throw BadInput("every algorithm is left out, so there is nothing to compare");
  if (!options_.only.empty() || !options_.without.empty()) {
    const std::set<std::string> names(kept.begin(), kept.end());
    for (auto& [problem, field] : problems_)
      std::erase_if(field, [&](const auto& series) { return !names.contains(series.first); });
    std::erase_if(problems_, [](const auto& problem) { return problem.second.empty(); });
  }
  algorithms_ = std::move(kept);
}

// A paper that names no instances is taken to have used the official ones.
bool Study::pools(const ProblemKey& problem) {
  using enum StudyOptions::Pooling;
  auto& rules = rulebooks_[problem.suite];
  if (!rules) rules = rulebook_of(host_.registry(), problem.suite);
  if (options_.pooling == always && problem.instance) return true;
  return options_.pooling != never && !rules->rules(problem.dimension).instances.empty();
}

Series& Study::series_for(ProblemKey problem, const std::string& name,
                          const std::vector<std::size_t>& instances) {
  if (pools(problem) || !instances.empty()) {
    std::set<std::size_t>& all = instances_[{problem.suite, problem.dimension}];
    all.insert(instances.begin(), instances.end());
    if (problem.instance) all.insert(*problem.instance);
    problem.instance = pooled;
  }
  return problems_[problem][name];
}

void Study::add(const Source& source, const Names& names) {
  const auto budgets =
      source.store ? source.store->settings().budgets : decltype(StoredSettings::budgets)();
  for (const RunSummary& run : source.runs) {
    const ProblemKey& problem = run.key.problem;
    Series& series = series_for(problem, names.at(lowercase(run.key.algorithm)));
    const std::pair place(problem.instance.value_or(0), run.key.run);
    if (series.runs.contains(place)) throw BadInput(source.label + " is given twice");
    series.runs.emplace(place, Series::Entry{run, floored(run.error), 0});
    series.budget = std::max(series.budget, run.evaluations);
    if (source.store) series.budget = budgets.at(problem.dimension);
    if (source.traces) series.budget = source.traces->at(run.key).budget;
    series.store = source.store;
    series.traces = source.traces;
  }
  for (Reported row : source.reported) {
    Series& series = series_for(row.problem, names.at(lowercase(row.algorithm)), row.instances);
    if (series.reported || !series.runs.empty()) {
      throw BadInput(fmt::format("{} gives '{}' on F{} a second time", source.label, row.algorithm,
                                 row.problem.function));
    }
    for (std::optional<double>* error : {&row.median, &row.best, &row.worst}) {
      if (*error) *error = floored(**error);
    }
    if (floored(row.moments.mean) == 0) row.moments.mean = 0;
    // A value that was printed with its bias can hide an error as large as its rounding.
    if (row.moments.mean == 0 && row.rounding <= zero_) row.moments.deviation = row.rounding = 0;
    series.reported = std::move(row);
  }
}

void Study::add_store(const Source& source, const Names& names) {
  if (options_.warns_if_incomplete) {
    if (const auto warning = incompleteness(source)) warnings_.push_back(*warning);
  }
  definitions_.merge(source.store->settings().own_problems);
  for (Timing timing : source.store->timings()) {
    const auto name = names.find(lowercase(timing.algorithm));
    if (name == names.end()) continue;
    timing.algorithm = name->second;
    timings_.push_back(std::move(timing));
  }
}

void Study::warn_of_negative_errors(const Source& source) {
  std::size_t count = 0;
  std::string first;
  for_each_result(source, [&](const std::string& name, const ProblemKey& problem, double error) {
    // The best known value of a constrained problem can be undercut a little.
    if (error >= -std::max(zero_, rulebook(problem).rules(problem.dimension).success)) return;
    if (problem.own || host_.registry().find(Suite::kind, problem.suite) == nullptr) return;
    if (count++ > 0) return;
    first = fmt::format("{} for '{}' on {} F{}", error, name, problem.suite, problem.function);
  });
  if (count == 0) return;
  warnings_.push_back(
      fmt::format("{} has an error below 0, which would beat the optimum: {}{}. Are these values "
                  "and not errors? --values NAME subtracts the biases.",
                  source.label, first, count > 1 ? fmt::format(", and {} more", count - 1) : ""));
}

void Study::find_ties() {
  for (auto& [problem, field] : problems_) {
    Sample all;
    for (const auto& entry : field) {
      for (const auto& run : entry.second.runs) all.push_back(run.second.error);
    }
    const Ties& ties = ties_.try_emplace(problem, std::move(all), tolerance()).first->second;
    for (auto& entry : field) {
      for (auto& run : entry.second.runs) run.second.tied = ties(run.second.error);
    }
  }
}

std::optional<double> Study::success_for(const ProblemKey& problem) const {
  if (options_.success) return options_.success;
  const auto definition = definitions_.find(problem.suite);
  if (problem.own && (definition == definitions_.end() ||
                      definition->second.find(R"("optimum":)") == std::string::npos))
    return std::nullopt;
  return std::max(stop_, rulebook(problem).rules(problem.dimension).success);
}

bool Study::is_constrained(const ProblemKey& problem) const {
  if (const auto definition = definitions_.find(problem.suite); definition != definitions_.end())
    return definition->second.find(R"("constraints":)") != std::string::npos;
  const std::vector<std::size_t> dimensions = rulebook(problem).dimensions(problem.function);
  if (dimensions.empty()) return false;
  try {
    const auto smallest = make_problem(host_, problem.suite, problem.function, dimensions[0], 1);
    return dynamic_cast<const Constrained*>(smallest.get()) != nullptr;
  } catch (const BadInput&) {
    return false;
  }
}

std::string Study::instance_of(const ProblemKey& problem) const {
  if (problem.instance != pooled) return problem.instance_name();
  const std::set<std::size_t>& all = instances_.at({problem.suite, problem.dimension});
  return all.empty() ? "official" : as_ranges({all.begin(), all.end()});
}

Curve Study::curve(const ProblemKey& problem, const RunDetails& run, std::size_t budget) const {
  const Ties& ties = ties_.at(problem);
  Curve errors;
  errors.reserve(checkpoints);
  double error = failed.value;
  auto next = run.trace.begin();
  for (std::size_t step = 1; step <= checkpoints; ++step) {
    for (; next != run.trace.end() && next->evaluation <= checkpoint(step, budget); ++next)
      error = ties(floored(next->error));
    errors.push_back(error);
  }
  return errors;
}

std::vector<std::string> names_matching(const std::string& pattern,
                                        const std::vector<std::string>& names) {
  const bool is_prefix = pattern.ends_with('*') && !is_among(pattern, names);
  const std::size_t length = is_prefix ? pattern.size() - 1 : std::string::npos;
  std::vector<std::string> matching;
  for (const std::string& name : names) {
    if (same_name(name.substr(0, length), pattern.substr(0, length))) matching.push_back(name);
  }
  if (matching.empty()) throw BadInput(unknown_name("algorithm", pattern, names));
  return matching;
}

std::string as_ranges(const std::vector<std::size_t>& numbers) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    ranges.push_back(std::to_string(numbers[first]));
    if (last > first) ranges.back() += fmt::format("-{}", numbers[last]);
  }
  return fmt::format("{}", fmt::join(ranges, ", "));
}

}  // namespace deft
