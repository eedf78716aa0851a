#include "study/reproduction/measures.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

#include "host/support/text.hpp"
#include "study/analysis/fixed_target.hpp"
#include "study/analysis/real.hpp"

namespace deft {
namespace {

constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

double ratio(double part, double whole) { return whole > 0 ? part / whole : no_number; }

double final_error(const MeasuredRun& run) { return run.summary.error; }

double seconds_taken(const MeasuredRun& run) { return run.summary.seconds; }

double distance_from_median(const MeasuredRun& run) {
  if (run.summary.error == run.median_error) return 0;  // both may be infinite
  return std::abs(run.summary.error - run.median_error);
}

double evaluations_to_optimum(const MeasuredRun& run) {
  return real(evaluations_to(run.details().trace, run.success).value_or(run.budget));
}

double share_of_improvements(const MeasuredRun& run) {
  double own = 0;
  double all = 0;
  for (const ChildHistory& history : run.details().children) {
    const double found = real(history.samples.back().total.improvements);
    if (same_name(history.child, run.child)) own = found;
    if (history.child.find('.') == std::string::npos) all += found;
  }
  return ratio(own, all);
}

double share_of_turns(const MeasuredRun& run) {
  const RunDetails details = run.details();
  double own = 0;
  double all = 0;
  for (const IndividualsRow& row : rows_of<IndividualsRow>(details.recordings)) {
    const std::string child = details.child_at(row.child);
    if (same_name(child, run.child)) own += row.generations;
    if (child.find('.') == std::string::npos) all += row.generations;
  }
  return ratio(own, all);
}

double improving_rank(const MeasuredRun& run) {
  double ranks = 0;
  double improvements = 0;
  for (const RanksRow& row : rows_of<RanksRow>(run.details().recordings)) {
    ranks += row.rank * row.improvements;
    improvements += row.improvements;
  }
  return ratio(ranks, improvements);
}

template <double ControlsRow::*Control>
double median_control(const MeasuredRun& run) {
  std::map<double, double> counts;
  double left = 0;
  for (const ControlsRow& row : rows_of<ControlsRow>(run.details().recordings)) {
    counts[row.*Control] += row.trials;
    left += row.trials / 2;
  }
  for (const auto& [value, count] : counts) {
    left -= count;
    if (left <= 0) return value;
  }
  return no_number;
}

double control_entropy(const MeasuredRun& run) {
  double total = 0;
  double sum = 0;
  for (const ControlsRow& row : rows_of<ControlsRow>(run.details().recordings)) {
    total += row.successes;
    if (row.successes > 0) sum += row.successes * std::log2(row.successes);
  }
  return total > 0 ? std::log2(total) - sum / total : no_number;
}

template <double ControlsByRankRow::*Control>
double correlation_with_rank(const MeasuredRun& run) {
  Sample ranks;
  Sample values;
  for (const auto& row : rows_of<ControlsByRankRow>(run.details().recordings)) {
    ranks.push_back(row.rank);
    values.push_back(row.*Control);
  }
  if (ranks.size() < 2) return no_number;
  const Moments x = moments_of(ranks);
  const Moments y = moments_of(values);
  double products = 0;
  for (std::size_t i = 0; i < ranks.size(); ++i)
    products += (ranks[i] - x.mean) * (values[i] - y.mean);
  return ratio(products, real(ranks.size() - 1) * x.deviation * y.deviation);
}

constexpr std::array<Measure, 12> all_measures{{
    {"error", "final error", "", false, final_error},
    {"evaluations", "evaluations to the optimum (or its budget)", "", false,
     evaluations_to_optimum},
    {"seconds", "seconds on the clock", "", false, seconds_taken},
    {"spread", "distance from the median of the final errors", "", false, distance_from_median},
    {"improvements", "share of the new best points that were found by the child", "", true,
     share_of_improvements},
    {"turns", "share of the turns that went to the child", IndividualsRow::kind, true,
     share_of_turns},
    {"improving-rank", "mean rank of the members whose trials were new best points", RanksRow::kind,
     false, improving_rank},
    {"median-F", "median F", ControlsRow::kind, false, median_control<&ControlsRow::F>},
    {"median-CR", "median CR", ControlsRow::kind, false, median_control<&ControlsRow::CR>},
    {"control-entropy", "entropy of the successful pairs of F and CR, in bits", ControlsRow::kind,
     false, control_entropy},
    {"F-by-rank", "correlation of F with the target's rank", ControlsByRankRow::kind, false,
     correlation_with_rank<&ControlsByRankRow::F>},
    {"CR-by-rank", "correlation of CR with the target's rank", ControlsByRankRow::kind, false,
     correlation_with_rank<&ControlsByRankRow::CR>},
}};

}  // namespace

std::span<const Measure> measures() { return all_measures; }

}  // namespace deft
