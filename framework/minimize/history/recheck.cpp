#include "minimize/history/recheck.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "minimize/core/scheduler.hpp"

namespace deft {

bool gives_again(const HistoryEntry& stored, const Model& model, const Evaluator& evaluator,
                 double rounding) {
  // The stored draw may be the luckiest of thousands, some four deviations out. The range of eight
  // normal draws is nearly always above one deviation.
  constexpr int least_draws = 8;
  constexpr double ranges = 4;
  const auto numbers_of = [](Evaluation evaluation) {
    evaluation.outputs.push_back(evaluation.value);
    return evaluation.outputs;
  };
  const std::vector<double> before = numbers_of(stored.evaluation);
  std::vector<double> least(before.size(), HUGE_VAL);
  std::vector<double> most(before.size(), -HUGE_VAL);
  // Noise that strikes seldom takes more draws to see, which a quick function can afford.
  constexpr int most_draws = 200;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(1);
  for (int draw = 0;
       draw < least_draws || (draw < most_draws && std::chrono::steady_clock::now() < deadline);
       ++draw) {
    const Evaluation evaluation =
        model.judged(stored.x, evaluate_point(stored.x, model, evaluator));
    if (!evaluation.error.empty()) continue;
    const std::vector<double> now = numbers_of(evaluation);
    bool agrees = true;
    for (std::size_t i = 0; i < now.size(); ++i) {
      least[i] = std::min(least[i], now[i]);
      most[i] = std::max(most[i], now[i]);
      const double allowed = (draw < least_draws ? ranges : 1) * (most[i] - least[i]) +
                             1e-12 * std::abs(before[i]) + rounding;
      agrees = agrees && !(before[i] < least[i] - allowed || before[i] > most[i] + allowed);
    }
    if (agrees) return true;
  }
  return false;
}

}  // namespace deft
