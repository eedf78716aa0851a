#include "study/analysis/performance.hpp"

#include <algorithm>
#include <limits>

namespace deft {
namespace {

/// The scores since 2024 compare every pair of runs, which would take too long with more.
constexpr std::size_t most_scored_runs = 5000;

/// Gathers what the scores of one function need. They take as many runs of each algorithm: the
/// first.
class ScoreSheet {
 public:
  ScoreSheet(const Study& study, const ProblemKey& problem) : study_(study), problem_(problem) {
    const Study::Field& field = study.problems().at(problem);
    const Rules rules = study.rulebook(problem).rules(problem.dimension);
    success_ = rules.success;
    has_curves_ = field.size() > 1;
    has_finishes_ = has_curves_ && rules.ranking == Rules::Ranking::by_runs;
    for (const auto& [name, series] : field) {
      const bool comparable = series.has_details() && series.budget == field.begin()->second.budget;
      has_curves_ = has_curves_ && comparable && series.has_curves();
      has_finishes_ = has_finishes_ && comparable;
      runs_ = std::min(runs_, series.runs.size());
    }
    has_curves_ = has_curves_ && runs_ * field.size() <= most_scored_runs;
  }

  void add(const Series& series, const std::vector<RunDetails>& details) {
    curves_.emplace_back();
    finishes_.emplace_back();
    const Sample errors = series.sample();
    for (std::size_t i = 0; i < runs_; ++i) {
      if (has_curves_) curves_.back().push_back(study_.curve(problem_, details[i], series.budget));
      if (has_finishes_)
        finishes_.back().push_back({evaluations_to(details[i].trace, success_), errors[i]});
    }
  }

  void award(FunctionResults& function) const {
    auto result = function.results.begin();
    if (has_curves_) {
      for (const Scores& scores : scores_of(curves_)) (result++)->second.scores = scores;
    }
    result = function.results.begin();
    if (has_finishes_) {
      for (const double points : points_by_runs(finishes_)) (result++)->second.points = points;
    }
  }

 private:
  const Study& study_;
  const ProblemKey& problem_;
  double success_ = 0;
  bool has_curves_ = false;
  bool has_finishes_ = false;
  std::size_t runs_ = std::numeric_limits<std::size_t>::max();
  std::vector<std::vector<Curve>> curves_;
  std::vector<std::vector<Finish>> finishes_;
};

Performance performance_of(const Series& series) {
  if (const auto& row = series.reported)
    return {row->moments, row->moments.mean, row->median, row->best, row->worst};
  const Sample errors = series.errors();
  return {moments_of(errors), moments_of(series.sample()).mean, median_of(errors),
          quantile_of(errors, 0), quantile_of(errors, 1)};
}

/// A mean that would have been printed as a paper's is tied with that too.
void tie_means(FunctionResults& function, const Study& study) {
  Sample means;
  std::vector<const Reported*> printed;
  for (const auto& [name, series] : study.problems().at(function.problem)) {
    means.push_back(function.results.at(name).tied_mean);
    if (series.reported && study.tolerance() > 0) printed.push_back(&*series.reported);
  }
  // The coarsest has the last word.
  std::sort(printed.begin(), printed.end(),
            [](const Reported* a, const Reported* b) { return a->rounding < b->rounding; });
  const Ties ties(means, study.tolerance());
  for (auto& [name, result] : function.results) {
    const double mean = result.tied_mean;
    result.tied_mean = ties(mean);
    for (const Reported* row : printed) {
      if (std::abs(mean - row->moments.mean) <= row->rounding)
        result.tied_mean = ties(row->moments.mean);
    }
  }
}

Mark mark_of(const Test& test, bool is_better) {
  if (!test.significant()) return Mark::tie;
  return is_better ? Mark::win : Mark::loss;
}

/// Runs are paired by their instances and numbers, which share their seeds.
void test_runs(Performance& result, const Series& series, const Series& baseline, bool paired) {
  Sample ours;
  Sample theirs;
  for (const auto& [run, entry] : series.runs) {
    if (!baseline.runs.contains(run)) continue;
    ours.push_back(entry.tied);
    theirs.push_back(baseline.runs.at(run).tied);
  }
  const SignedRanks pairs = signed_rank(ours, theirs);
  const double effect = chance_of_less(series.sample(), baseline.sample());
  result.signed_rank = pairs.test;
  result.rank_sum = rank_sum(series.sample(), baseline.sample());
  result.effect = effect;
  result.has_too_few_runs = paired ? !signed_rank_can_tell(ours.size())
                                   : !rank_sum_can_tell(series.runs.size(), baseline.runs.size());
  if (result.has_too_few_runs) return;
  result.mark = paired ? mark_of(pairs.test, pairs.less > pairs.greater)
                       : mark_of(result.rank_sum, effect > 0.5);
}

double rounding_in(const Series& series) { return series.reported ? series.reported->rounding : 0; }

}  // namespace

FunctionResults describe_function(const Study& study, const ProblemKey& problem, bool traces) {
  FunctionResults function;
  function.problem = problem;
  if (const auto suite = study.host().suite_with(problem.suite, problem.function)) {
    function.category = suite->category(problem.function);
    if (const auto* names = dynamic_cast<const FunctionNames*>(suite.get()))
      function.name = names->name_of(problem.function);
  }
  const Study::Field& field = study.problems().at(problem);
  const std::optional<double> success = study.success_for(problem);
  ScoreSheet sheet(study, problem);
  std::vector<Sample> samples;
  for (const auto& [name, series] : field) {
    Performance& result = function.results[name] = performance_of(series);
    if (series.reported) continue;
    samples.push_back(series.sample());
    const auto details =
        traces && series.has_details() ? series.details() : std::vector<RunDetails>();
    result.attainment = attainment_of(series, details, success.value_or(-failed.value));
    for (const RunDetails& run : details) {
      if (run.gauges.empty()) function.has_rounded_times = true;
    }
    if (traces) sheet.add(series, details);
  }
  if (traces) sheet.award(function);
  tie_means(function, study);
  function.kruskal_wallis = samples.size() == field.size()
                                ? kruskal_wallis(samples)
                                : Test{.method = "needs the runs of all algorithms"};
  return function;
}

void test_against(FunctionResults& function, const std::string& baseline, const Study& study,
                  bool paired) {
  const Study::Field& field = study.problems().at(function.problem);
  if (!field.contains(baseline)) return;
  const Series& control = field.at(baseline);
  const Performance& theirs = function.results.at(baseline);
  for (auto& [name, result] : function.results) {
    const Series& series = field.at(name);
    if (name == baseline) continue;
    result.welch.reset();
    result.has_too_few_runs = false;
    if (!series.reported && !control.reported) {
      test_runs(result, series, control, paired);
      continue;
    }
    const double slack = result.tied_mean == theirs.tied_mean
                             ? failed.value
                             : rounding_in(series) + rounding_in(control);
    const Test& test = result.welch.emplace(welch(result.moments, theirs.moments, slack));
    if (test.p) result.mark = mark_of(test, result.moments.mean < theirs.moments.mean);
  }
}

}  // namespace deft
