#include "study/analysis/competition.hpp"

#include "study/experiment/recorder.hpp"

namespace deft {

FileLayout layout_of(Competition competition, const Rulebook& rulebook, std::size_t dimension,
                     std::size_t budget, std::size_t first_population) {
  FileLayout layout;
  if (competition == Competition::of_suite) {
    layout = {rulebook.checkpoints(dimension, budget),
              rulebook.rules(dimension).ranking == Rules::Ranking::by_runs};
    if (!layout.checkpoints.empty()) return layout;
  }
  if (competition == Competition::of_2026) layout.checkpoints.push_back(first_population);
  for (std::size_t step = 1; step <= checkpoints; ++step) {
    const bool is_of_2014 = step % 100 == 0 || step == 10 || step == 20 || step == 30 || step == 50;
    if (closes_gaps(competition) || is_of_2014)
      layout.checkpoints.push_back(checkpoint(step, budget));
  }
  return layout;
}

std::vector<std::size_t> current_functions(const Suite& suite) {
  std::vector<std::size_t> functions;
  for (std::size_t function = 1; function <= suite.functions(); ++function) {
    if (suite.by_default(function)) functions.push_back(function);
  }
  return functions;
}

}  // namespace deft
