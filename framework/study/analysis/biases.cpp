#include "study/analysis/biases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "study/experiment/rules.hpp"
#include "study/experiment/suite_problems.hpp"

namespace deft {
namespace {

/// Makes each problem once, to ask for its bias.
class Biases {
 public:
  explicit Biases(const Host& host) : host_(host) {}

  /// Throws BadInput.
  double of(const ProblemKey& problem) {
    if (const auto found = known_.find(problem); found != known_.end()) return found->second;
    return known_[problem] = of_stand_in(problem);
  }

 private:
  /// From the problem with the same bias that is quickest to make.
  double of_stand_in(ProblemKey problem) {
    const auto rulebook = rulebook_of(host_.registry(), problem.suite);
    const bool has_numbered_instances = !rulebook->rules(problem.dimension).instances.empty();
    if (problem.own || (has_numbered_instances && !problem.instance))
      throw BadInput("its instance is not known");
    // Other suites have one bias for all instances, and a numbered one needs no official data.
    if (!has_numbered_instances) problem.instance = 1;
    // A large problem is slow to make, and a competition's biases are the same in every dimension.
    const std::vector<std::size_t> dimensions = rulebook->dimensions(problem.function);
    if (!dimensions.empty()) problem.dimension = dimensions.front();
    if (!known_.contains(problem)) {
      known_.emplace(problem, make_problem(host_, problem.suite, problem.function,
                                           problem.dimension, problem.instance)
                                  ->bias());
    }
    return known_.at(problem);
  }

  const Host& host_;
  std::map<ProblemKey, double> known_;
};

void subtract_from(Reported& row, double bias) {
  // A value that was rounded down can lie a little below the optimum.
  const auto subtract = [&](double& value) {
    value = value < bias && bias - value <= row.rounding ? 0 : value - bias;
  };
  subtract(row.moments.mean);
  for (std::optional<double>* value : {&row.median, &row.best, &row.worst}) {
    if (*value) subtract(**value);
  }
}

/// The least and the greatest that an algorithm's result on a problem can be.
struct Spread {
  double least = failed.value;
  double most = -failed.value;
};

/// With few functions, true errors may lie above their biases by chance.
bool look_like_values(const std::map<ProblemKey, Spread>& results, Biases& biases) {
  std::vector<double> ratios;
  for (const auto& [problem, spread] : results) {
    const double bias = biases.of(problem);
    if (spread.most < bias) return false;
    if (bias > 0) ratios.push_back(spread.least / bias);
  }
  std::ranges::sort(ratios);
  return !ratios.empty() && ratios[(ratios.size() - 1) / 2] <= (ratios.size() < 5 ? 1.1 : 2);
}

}  // namespace

void subtract_biases(const Host& host, const std::vector<std::string>& algorithms,
                     std::vector<Source>& sources) {
  Biases biases(host);
  std::set<std::string> seen;
  const auto bias_for = [&](const std::string& name, const ProblemKey& problem) -> double {
    seen.insert(name);
    if (!is_among(name, algorithms)) return 0;
    try {
      return biases.of(problem);
    } catch (const BadInput& error) {
      throw BadInput(fmt::format("--values: the bias of {} F{} is not known: {}", problem.suite,
                                 problem.function, error.what()));
    }
  };
  for (Source& source : sources) {
    if (source.store || algorithms.empty()) continue;
    for (RunSummary& run : source.runs) run.error -= bias_for(run.key.algorithm, run.key.problem);
    for (Reported& row : source.reported) {
      if (const double bias = bias_for(row.algorithm, row.problem); bias != 0)
        subtract_from(row, bias);
    }
    if (!source.traces) continue;
    auto traces = *source.traces;
    for (auto& [key, trace] : traces) {
      const double bias = bias_for(key.algorithm, key.problem);
      for (TracePoint& point : trace.points) point.error -= bias;
    }
    source.traces = std::make_shared<const decltype(traces)>(std::move(traces));
  }
  const std::vector<std::string> valid(seen.begin(), seen.end());
  for (const std::string& name : algorithms) {
    if (!is_among(name, valid))
      throw BadInput("--values: " + unknown_name("algorithm", name, valid));
  }
}

std::vector<std::string> doubts_about_biases(const Host& host, const Source& source) {
  std::map<std::string, std::map<ProblemKey, Spread>> results;
  const auto add = [&](const std::string& name, const ProblemKey& problem, double error,
                       double margin) {
    Spread& spread = results[name][problem];
    spread = {std::min(spread.least, error - margin), std::max(spread.most, error + margin)};
  };
  for (const RunSummary& run : source.runs) add(run.key.algorithm, run.key.problem, run.error, 0);
  for (const Reported& row : source.reported)
    add(row.algorithm, row.problem, row.moments.mean, row.rounding);
  // A suite that no competition has posed has no customary bias.
  const auto lacks_bias = [&](const auto& result) {
    const ProblemKey& problem = result.first;
    return problem.own ||
           rulebook_of(host.registry(), problem.suite)->dimensions(problem.function).empty();
  };
  Biases biases(host);
  std::vector<std::string> doubts;
  for (auto& [name, of_algorithm] : results) {
    std::erase_if(of_algorithm, lacks_bias);
    try {
      if (!look_like_values(of_algorithm, biases)) continue;
    } catch (const BadInput&) {
      continue;  // without the biases there is nothing to compare with
    }
    doubts.push_back(fmt::format(
        "In {}, every result of '{}' is at or above its function's bias, so they look like values "
        "and not errors. If they are, give --values '{}' to subtract the biases.",
        source.label, name, name));
  }
  return doubts;
}

}  // namespace deft
