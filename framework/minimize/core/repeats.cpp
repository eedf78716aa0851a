#include "minimize/core/repeats.hpp"

#include <cmath>

namespace deft {

void Repeats::add(const Evaluation& evaluation) {
  if (evaluation.error.empty()) draws.push_back(evaluation);
}

Evaluation Repeats::mean() const {
  if (draws.empty()) return {.error = "every evaluation failed"};
  // Summing differences from the first draw keeps a constant exact.
  const Evaluation& first = draws.front();
  const auto mean_of = [&](const auto& number_in) {
    double sum = 0;
    for (const Evaluation& draw : draws) sum += number_in(draw) - number_in(first);
    return number_in(first) + sum / static_cast<double>(draws.size());
  };
  Evaluation mean{mean_of([](const Evaluation& draw) { return draw.value; }), 0, first.outputs};
  for (std::size_t i = 0; i < mean.outputs.size(); ++i) {
    mean.outputs[i] = mean_of([i](const Evaluation& draw) { return draw.outputs[i]; });
  }
  return mean;
}

std::optional<Estimate> Repeats::estimate() const {
  if (draws.size() < 2) return std::nullopt;
  Estimate estimate{x, mean(), 0, draws.size()};
  double squares = 0;
  for (const Evaluation& draw : draws) squares += std::pow(draw.value - estimate.mean.value, 2);
  const auto count = static_cast<double>(draws.size());
  estimate.standard_error = std::sqrt(squares / (count - 1) / count);
  return estimate;
}

Repeats closing_repeats(std::span<const Attempt> attempts) {
  Repeats repeats;
  for (const HistoryEntry* entry : by_number(attempts)) {
    if (entry->x != repeats.x) repeats = {entry->x};
    repeats.add(entry->evaluation);
  }
  return repeats;
}

}  // namespace deft
