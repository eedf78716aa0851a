#include "study/analysis/ranking.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace deft {
namespace {

/// With fewer, even a win on every function is not significant by an exact sign test.
constexpr std::size_t least_functions_for_a_verdict = 6;

using Functions = std::vector<const FunctionResults*>;

Functions complete_among(const std::vector<FunctionResults>& functions, std::size_t algorithms) {
  Functions complete;
  for (const FunctionResults& function : functions) {
    if (function.results.size() == algorithms) complete.push_back(&function);
  }
  return complete;
}

Sample means_of(const Functions& functions, const std::string& algorithm) {
  Sample means;
  for (const auto* function : functions) means.push_back(function->results.at(algorithm).tied_mean);
  return means;
}

std::vector<Sample> mean_errors(const Functions& functions,
                                const std::vector<std::string>& algorithms) {
  std::vector<Sample> rows;
  for (const auto* function : functions) {
    Sample& row = rows.emplace_back();
    for (const std::string& name : algorithms) row.push_back(function->results.at(name).tied_mean);
  }
  return rows;
}

std::optional<Scores> total_scores(const Functions& functions, const std::string& algorithm) {
  Scores total;
  for (const auto* function : functions) {
    const auto& scores = function->results.at(algorithm).scores;
    if (!scores) return std::nullopt;
    total.u_score += scores->u_score;
    total.speed_accuracy += scores->speed_accuracy;
  }
  return total;
}

/// In the order of the algorithms; none unless all functions are of one suite that has a score.
std::vector<double> suite_scores(const Study& study, const Functions& functions,
                                 const std::vector<std::string>& algorithms) {
  std::vector<double> totals(algorithms.size());
  std::vector<WeightedErrors> errors;
  bool is_scored = false;
  for (const auto* function : functions) {
    const ProblemKey& problem = function->problem;
    const Rules rules = study.rulebook(problem).rules(problem.dimension);
    if (rules.ranking == Rules::Ranking::none || problem.suite != functions[0]->problem.suite)
      return {};
    // A competition may leave a function out in one of its dimensions.
    const auto posed = study.rulebook(problem).dimensions(problem.function);
    if (rules.budget > 0 && std::ranges::count(posed, problem.dimension) == 0) continue;
    is_scored = true;
    const bool by_errors = rules.ranking == Rules::Ranking::by_errors;
    if (by_errors) errors.push_back({rules.weight, {}});
    for (std::size_t j = 0; j < algorithms.size(); ++j) {
      const Series& series = study.problems().at(problem).at(algorithms[j]);
      const std::optional<double> points = function->results.at(algorithms[j]).points;
      if (by_errors ? series.runs.empty() : !points) return {};
      if (by_errors) errors.back().algorithms.push_back(series.sample());
      totals[j] += points.value_or(0);
    }
  }
  if (!is_scored) return {};
  return errors.empty() ? totals : points_by_errors(errors);
}

/// `test(standing)` for all but the control, corrected as a family.
template <class MakeTest>
std::vector<Test> against(const Ranking& ranking, const std::string& control, MakeTest test) {
  std::vector<Test> tests;
  for (const Standing& other : ranking.standings)
    tests.push_back(other.algorithm == control ? Test() : test(other));
  return holm(tests);
}

std::vector<Test> rank_tests(const Ranking& ranking, const std::string& control) {
  const auto& standings = ranking.standings;
  const double rank = std::find_if(standings.begin(), standings.end(), [&](auto& standing) {
                        return standing.algorithm == control;
                      })->mean_rank;
  return against(ranking, control, [&](const Standing& other) {
    return rank_difference(other.mean_rank - rank, standings.size(), ranking.functions);
  });
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most_named = 20;
  if (names.size() == 1) return names.front();
  if (names.size() > most_named) {
    return fmt::format("{} and {} others", fmt::join(std::span(names).first(3), ", "),
                       names.size() - 3);
  }
  return fmt::format("{} and {}", fmt::join(std::span(names).first(names.size() - 1), ", "),
                     names.back());
}

std::string significance_of_lead(const Ranking& ranking, const std::vector<Test>& tests,
                                 const char* method) {
  std::vector<std::string> beaten;
  std::vector<std::string> close;
  for (std::size_t i = 1; i < tests.size(); ++i) {
    if (!tests[i].p) return "There are too few runs to test the lead.";
    (tests[i].significant() ? beaten : close).push_back(ranking.standings[i].algorithm);
  }
  const std::string how = fmt::format("({}, Holm-corrected, 5 %)", method);
  if (beaten.empty()) return fmt::format("Its lead is not significant {}.", how);
  if (close.empty())
    return fmt::format("It is significantly better than every other algorithm {}.", how);
  return fmt::format("It is significantly better than {}; its lead over {} is not significant {}.",
                     listed(beaten), listed(close), how);
}

std::string verdict_on(const Ranking& ranking, const Study& study, const Functions& functions) {
  const Standing& first = ranking.standings.front();
  if (ranking.standings.size() == 1)
    return first.algorithm + " is the only algorithm, so there is nothing to compare.";
  std::vector<std::string> leaders;
  for (const Standing& standing : ranking.standings) {
    if (standing.mean_rank == first.mean_rank) leaders.push_back(standing.algorithm);
  }
  if (leaders.size() > 1)
    return fmt::format("{} share the best mean rank, {:.2f}.", listed(leaders), first.mean_rank);
  if (functions.size() == 1) {
    FunctionResults function = *functions.front();
    test_against(function, first.algorithm, study, false);
    bool has_welch = false;
    const auto tests = against(ranking, first.algorithm, [&](const Standing& other) {
      const Performance& result = function.results.at(other.algorithm);
      has_welch = has_welch || result.welch.has_value();
      Test test = result.has_too_few_runs ? Test() : result.welch.value_or(result.rank_sum);
      // The least mean can belong to the algorithm that usually loses.
      if (test.p && result.effect > 0.5) test.p = 1;
      return test;
    });
    return fmt::format("{} has the least mean error. {}", first.algorithm,
                       significance_of_lead(ranking, tests,
                                            has_welch ? "Welch's t-test where runs are not known"
                                                      : "rank-sum tests"));
  }
  const std::string lead = fmt::format("{} has the best mean rank, {:.2f}, over {} problems. ",
                                       first.algorithm, first.mean_rank, functions.size());
  if (functions.size() < least_functions_for_a_verdict)
    return lead + "These are too few to call the lead significant.";
  if (!ranking.friedman.significant())
    return lead + "Its lead is not significant (Friedman test, 5 %).";
  return lead +
         significance_of_lead(ranking, rank_tests(ranking, first.algorithm), "Friedman ranks");
}

}  // namespace

Record record_of(const std::vector<FunctionResults>& functions, const std::string& algorithm,
                 const std::optional<std::string>& category) {
  Record record;
  for (const FunctionResults& function : functions) {
    const auto found = function.results.find(algorithm);
    if (found == function.results.end() || (category && function.category != *category)) continue;
    if (found->second.mark == Mark::win) ++record.wins;
    if (found->second.mark == Mark::tie) ++record.ties;
    if (found->second.mark == Mark::loss) ++record.losses;
  }
  return record;
}

std::string most_compared(const std::vector<FunctionResults>& functions,
                          const std::vector<std::string>& algorithms) {
  std::map<std::string, std::size_t> meetings;
  for (const FunctionResults& function : functions) {
    for (const auto& entry : function.results) meetings[entry.first] += function.results.size() - 1;
  }
  return *std::max_element(algorithms.begin(), algorithms.end(),
                           [&](auto& a, auto& b) { return meetings[a] < meetings[b]; });
}

std::optional<std::string> leader_of(const std::vector<FunctionResults>& functions,
                                     const std::vector<std::string>& algorithms) {
  const Functions complete = complete_among(functions, algorithms.size());
  if (complete.empty()) return std::nullopt;
  const std::vector<double> ranks = mean_ranks(mean_errors(complete, algorithms));
  return algorithms[static_cast<std::size_t>(std::min_element(ranks.begin(), ranks.end()) -
                                             ranks.begin())];
}

Ranking rank(const Study& study, const std::vector<FunctionResults>& functions,
             const std::vector<std::string>& algorithms, const std::string& baseline) {
  const Functions complete = complete_among(functions, algorithms.size());
  Ranking ranking;
  ranking.functions = complete.size();
  ranking.baseline = baseline;
  if (complete.empty()) {
    ranking.friedman.method = "needs a function that all algorithms have run";
    ranking.verdict =
        "No problem has results from all algorithms, so they cannot be ranked together.";
    return ranking;
  }
  const std::vector<Sample> rows = mean_errors(complete, algorithms);
  const std::vector<double> ranks = mean_ranks(rows);
  const std::vector<double> scores = suite_scores(study, complete, algorithms);
  if (!scores.empty()) ranking.scored_suite = complete.front()->problem.suite;
  for (std::size_t j = 0; j < algorithms.size(); ++j) {
    const std::string& name = algorithms[j];
    Standing standing{.algorithm = name,
                      .mean_rank = ranks[j],
                      .record = record_of(functions, name),
                      .scores = total_scores(complete, name)};
    if (!scores.empty()) standing.suite_score = scores[j];
    if (name != baseline)
      standing.wilcoxon = signed_rank(means_of(complete, name), means_of(complete, baseline));
    ranking.standings.push_back(std::move(standing));
  }
  std::stable_sort(ranking.standings.begin(), ranking.standings.end(),
                   [](auto& a, auto& b) { return a.mean_rank < b.mean_rank; });
  const std::vector<Test> tests = rank_tests(ranking, baseline);
  for (std::size_t i = 0; i < tests.size(); ++i) ranking.standings[i].holm = tests[i];
  ranking.friedman = friedman(rows);
  if (ranking.friedman.p)
    ranking.critical_difference = critical_difference(algorithms.size(), complete.size());
  ranking.verdict = verdict_on(ranking, study, complete);
  return ranking;
}

}  // namespace deft
