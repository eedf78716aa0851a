#include "study/analysis/dynamics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "study/analysis/real.hpp"
#include "study/experiment/recorder.hpp"

namespace deft {
namespace {

/// Which of the recorder's times is nearest.
std::size_t sample_at(double progress) {
  return static_cast<std::size_t>(std::lround(progress * gauge_samples));
}

/// Checkpoints that are about evenly spaced on a logarithmic axis.
std::vector<double> logarithmic_times(std::size_t budget) {
  std::vector<double> times;
  for (std::size_t time = checkpoint(1, budget); time < budget;
       time = next_checkpoint(time + 1 + time / 12, budget)) {
    times.push_back(real(time));
  }
  times.push_back(real(budget));
  return times;
}

/// Adds the share of the runs' targets that is reached at each time, times the weight.
void add_reached(std::vector<double>& reached, const std::vector<double>& times,
                 const std::vector<RunDetails>& runs, double weight) {
  std::vector<double> hits(times.size() + 1);
  for (const RunDetails& run : runs) {
    for (const double target : standard_targets()) {
      const auto time = evaluations_to(run.trace, target);
      if (!time) break;
      ++hits[static_cast<std::size_t>(std::lower_bound(times.begin(), times.end(), real(*time)) -
                                      times.begin())];
    }
  }
  reached.resize(times.size());
  double total = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    total += hits[i];
    reached[i] += weight * total / real(runs.size() * standard_targets().size());
  }
}

/// Gathers readings by their times.
class ReadingBins {
 public:
  void add(const Dynamics::Reading& reading) {
    auto& [progresses, values] = bins_.at(sample_at(reading.progress));
    progresses.push_back(reading.progress);
    values.push_back(reading.value);
  }

  std::vector<Dynamics::Reading> summary(double (*centre)(const Sample&)) const {
    std::vector<Dynamics::Reading> readings;
    for (const auto& [progresses, values] : bins_) {
      if (!values.empty()) readings.push_back({centre(progresses), centre(values)});
    }
    return readings;
  }

 private:
  std::array<std::pair<Sample, Sample>, gauge_samples + 1> bins_;
};

double mean_of(const Sample& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / real(values.size());
}

void add_gauges(Dynamics::OfFunction& function, const std::string& algorithm,
                const std::vector<RunDetails>& runs) {
  std::map<std::string, ReadingBins> gauges;
  for (const RunDetails& run : runs) {
    for (const GaugeHistory& history : run.gauges) {
      ReadingBins& bins = gauges[history.name];
      for (const auto& [spent, value] : history.samples)
        bins.add({real(spent) / real(function.budget), value});
    }
  }
  for (const auto& [name, bins] : gauges) function.gauges[name][algorithm] = bins.summary(mean_of);
}

Dynamics::Gauges medians_over(const std::map<std::size_t, Dynamics::OfFunction>& functions) {
  std::map<std::pair<std::string, std::string>, ReadingBins> all;
  for (const auto& function : functions) {
    for (const auto& [name, algorithms] : function.second.gauges) {
      for (const auto& [algorithm, readings] : algorithms) {
        ReadingBins& bins = all[{name, algorithm}];
        for (const Dynamics::Reading& reading : readings) bins.add(reading);
      }
    }
  }
  Dynamics::Gauges gauges;
  for (const auto& [key, bins] : all) gauges[key.first][key.second] = bins.summary(median_of);
  return gauges;
}

std::vector<Dynamics::Spread> spread_of(const std::vector<RunDetails>& runs, std::size_t budget,
                                        const Study& study) {
  std::vector<Dynamics::Spread> spreads;
  for (std::size_t step = 0; step <= checkpoints; step += step < 100 ? 10 : 20) {
    const std::size_t evaluations = checkpoint(std::max<std::size_t>(step, 1), budget);
    Sample errors;
    for (const RunDetails& run : runs)
      errors.push_back(study.floored(error_after(run.trace, evaluations)));
    std::sort(errors.begin(), errors.end());
    spreads.push_back({real(evaluations), quantile_of(errors, 0.25), median_of(errors),
                       quantile_of(errors, 0.75), mean_of(errors)});
  }
  return spreads;
}

void add_work(std::vector<Dynamics::Work>& totals, const RunDetails& run, std::size_t budget) {
  for (std::size_t i = 0; i < run.children.size(); ++i) {
    const ChildHistory& history = run.children[i];
    if (i + 1 < run.children.size() && run.children[i + 1].child.starts_with(history.child + '.'))
      continue;
    const auto known = std::find_if(totals.begin(), totals.end(),
                                    [&](auto& each) { return each.child == history.child; });
    Dynamics::Work& work =
        known != totals.end() ? *known : totals.emplace_back(Dynamics::Work{history.child});
    ChildHistory::Sample before{0, {}};
    for (const ChildHistory::Sample& now : history.samples) {
      const std::size_t period = (before.spent + now.spent) / 2 * Dynamics::Work::periods / budget;
      work.evaluations.at(period) += real(now.total.evaluations - before.total.evaluations);
      work.improvements.at(period) += real(now.total.improvements - before.total.improvements);
      before = now;
    }
  }
}

}  // namespace

Dynamics dynamics_of(const Study& study, const Panel& panel,
                     const std::vector<std::string>& algorithms) {
  Dynamics dynamics;
  std::size_t longest = 0;
  std::map<std::string, std::size_t> class_sizes;
  for (const FunctionResults& function : panel.functions) {
    const Study::Field& field = study.problems().at(function.problem);
    std::size_t& budget = dynamics.functions[function.problem.function].budget;
    for (const auto& entry : field) budget = std::max(budget, entry.second.budget);
    longest = std::max(longest, budget);
    if (field.size() == panel.algorithms.size()) ++class_sizes[function.category];
  }
  dynamics.times = logarithmic_times(longest);
  for (const FunctionResults& function : panel.functions) {
    const Study::Field& field = study.problems().at(function.problem);
    Dynamics::OfFunction& own = dynamics.functions[function.problem.function];
    for (const std::string& name : algorithms) {
      if (!field.contains(name)) continue;
      const Series& series = field.at(name);
      const std::vector<RunDetails> runs = series.details();
      own.convergence[name] = spread_of(runs, own.budget, study);
      for (const double target : standard_targets())
        own.running_times[name].push_back(attainment_of(series, runs, target).ert.value_or(0));
      add_gauges(own, name, runs);
      for (const RunDetails& run : runs) {
        if (run.children.empty()) continue;
        add_work(dynamics.work[name], run, own.budget);
        add_work(own.work[name], run, own.budget);
      }
      if (field.size() < panel.algorithms.size()) continue;
      add_reached(dynamics.reached[name], dynamics.times, runs, 1 / real(panel.ranking.functions));
      add_reached(dynamics.reached_by_class[function.category][name], dynamics.times, runs,
                  1 / real(class_sizes.at(function.category)));
    }
  }
  dynamics.gauges = medians_over(dynamics.functions);
  return dynamics;
}

}  // namespace deft
