#include "study/reproduction/agreement.hpp"

#include <algorithm>
#include <cmath>

#include "study/experiment/recorder.hpp"

namespace deft {
namespace {

void count(Agreement& agreement, Verdict verdict, std::size_t function) {
  if (verdict == Verdict::better) agreement.better.push_back(function);
  if (verdict == Verdict::matches) agreement.matching.push_back(function);
  if (verdict == Verdict::worse) agreement.worse.push_back(function);
}

std::vector<Agreement> stages_of(std::size_t budget) {
  std::vector<Agreement> stages;
  for (std::size_t unit = 1; unit < budget; unit *= 10) {
    for (const std::size_t multiple : {1U, 2U, 3U, 5U}) {
      const std::size_t evaluations = multiple * unit;
      if (evaluations >= budget / 100 && evaluations < budget) stages.push_back({evaluations});
    }
  }
  stages.push_back({budget});
  return stages;
}

}  // namespace

Verdict judge(const Moments& ours, const Reported& paper) {
  Moments printed = paper.moments;
  if (std::isnan(printed.deviation)) printed.deviation = 0;
  return judge(ours, printed);
}

Agreement final_agreement(const Evidence& evidence, const StudyFile& file,
                          const std::string& algorithm) {
  Agreement agreement;
  for (const FunctionResults* function : evidence.functions()) {
    const Reported* paper = file.printed(algorithm, function->problem);
    if (paper == nullptr) continue;
    agreement.evaluations = evidence.series(*function, algorithm).budget;
    count(agreement, judge(function->results.at(algorithm).moments, *paper),
          function->problem.function);
  }
  return agreement;
}

std::vector<Agreement> agreement_by_budget(const Evidence& evidence, const StudyFile& file,
                                           const std::string& algorithm) {
  const auto functions = evidence.functions();
  std::vector<Agreement> stages = stages_of(evidence.series(*functions.front(), algorithm).budget);
  for (const FunctionResults* function : functions) {
    const Reported* paper = file.printed(algorithm, function->problem);
    if (paper == nullptr) continue;
    const std::vector<RunDetails> runs = evidence.series(*function, algorithm).details();
    for (Agreement& stage : stages) {
      Sample errors;
      for (const RunDetails& run : runs)
        errors.push_back(evidence.study.value().floored(error_after(run.trace, stage.evaluations)));
      count(stage, judge(moments_of(errors), *paper), function->problem.function);
    }
  }
  return stages;
}

const Agreement& closest_of(const std::vector<Agreement>& agreements) {
  return *std::ranges::max_element(agreements, {},
                                   [](const Agreement& each) { return each.matching.size(); });
}

}  // namespace deft
