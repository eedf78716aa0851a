#include "study/experiment/timing.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "host/support/error.hpp"
#include "minimize/support/interruption.hpp"
#include "study/experiment/single_run.hpp"
#include "study/experiment/suite_problems.hpp"

namespace deft {
namespace {

constexpr std::size_t timed_runs = 5;

template <class Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  if (stop_flag()) throw Interrupted("interrupted while timing. All runs are stored.");
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The loop of the CEC2014 report. Its variable is volatile, or the compiler would drop the steps.
void do_arithmetic(std::size_t passes) {
  volatile double x = 0;
  for (std::size_t i = 1; i <= passes; ++i) {
    x = 0.55 + static_cast<double>(i);
    x = x + x;
    x = x / 2;
    x = x * x;
    x = std::sqrt(x);
    x = std::log(x);
    x = std::exp(x);
    x = x / (x + 2);
  }
}

using TimedProblems = std::map<std::size_t, std::shared_ptr<const Problem>>;  // by function

/// By suite and dimension: the function that the rules name, or else all of the experiment's.
std::map<std::pair<std::string, std::size_t>, TimedProblems> timed_problems(
    const Host& host, const Experiment& experiment) {
  std::map<std::pair<std::string, std::size_t>, TimedProblems> groups;
  for (const auto& [key, problem] : experiment.problems) {
    if (key.own) continue;
    const Rulebook& rulebook = *experiment.rulebooks.at(key.suite);
    TimedProblems& group = groups[{key.suite, grouped_dimension(rulebook, key)}];
    const std::size_t named = rulebook.rules(key.dimension).timing.function;
    if (named == 0) {
      group.emplace(key.function, problem);
    } else if (group.empty()) {
      group[named] = make_problem(host, key.suite, named, key.dimension, key.instance);
    }
  }
  return groups;
}

}  // namespace

void evaluate_only(const Problem& problem, std::size_t evaluations) {
  const Bounds& bounds = problem.bounds();
  Matrix points(100, bounds.dimension());
  Random random(1);
  for (std::size_t k = 0; k < points.size(); ++k) {
    for (std::size_t j = 0; j < bounds.dimension(); ++j)
      points[k][j] = std::lerp(bounds.start_lower()[j], bounds.start_upper()[j], random.uniform());
  }
  std::vector<Fitness> results(points.size());
  for (std::size_t left = evaluations; left > 0 && !stop_flag();) {
    const std::size_t size = std::min(left, points.size());
    problem.evaluate(points.rows().slice(0, size), std::span(results).first(size), &random);
    left -= size;
  }
}

void time_algorithms(const Host& host, const Experiment& experiment, Store& store) {
  const std::vector<std::string> names = experiment.algorithm_names();
  for (const auto& group : timed_problems(host, experiment)) {
    const std::string& suite = group.first.first;
    const TimedProblems& problems = group.second;
    const auto mean_seconds = [&](const auto& work) {
      return seconds_for([&] {
               for (const auto& entry : problems) work(*entry.second);
             }) /
             static_cast<double>(problems.size());
    };
    const Rules::Timing rules = experiment.rulebooks.at(suite)
                                    ->rules(problems.begin()->second->bounds().dimension())
                                    .timing;
    Timing timing{"", suite, group.first.second, rules.evaluations};
    timing.t0 = seconds_for([&] { do_arithmetic(rules.passes); });
    timing.t1 = mean_seconds([&](const Problem& each) { evaluate_only(each, rules.evaluations); });
    for (std::size_t i = 0; i < names.size(); ++i) {
      const auto run_all = [&](const Problem& each) {
        const Algorithm& algorithm = experiment.setups.at(each.bounds().dimension()).algorithms[i];
        for (std::uint64_t seed = 1; seed <= timed_runs; ++seed) {
          run_once(algorithm, each, {.budget = rules.evaluations, .seed = seed, .dynamics = false},
                   stop_flag());
        }
      };
      timing.algorithm = names[i];
      timing.t2 = mean_seconds(run_all) / timed_runs;
      store.add(timing);
    }
  }
}

}  // namespace deft
