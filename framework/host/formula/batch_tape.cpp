#include "host/formula/batch_tape.hpp"

#include <deft/points.hpp>

#include <algorithm>
#include <array>

namespace deft {
namespace {

constexpr std::size_t numbers_a_block = 1U << 15U;
constexpr std::size_t smallest_block = 4;  // for fewer, a step costs more than its arithmetic
constexpr std::size_t largest_block = 128;

}  // namespace

BatchTape::BatchTape(const Tape& tape, std::size_t result) : tape_(tape), result_(result) {
  const auto steps = tape.steps().first(result + 1);
  std::vector<std::size_t> last_use(steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].operation == nullptr) continue;
    for (const std::size_t argument : steps[i].arguments) last_use[argument] = i;
  }
  std::vector<std::size_t> free;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (free.empty()) free.push_back(columns_++);
    column_of_.push_back(free.back());
    free.pop_back();
    for (const std::size_t argument : steps[i].arguments) {
      if (steps[i].operation == nullptr || last_use[argument] != i) continue;
      free.push_back(column_of_[argument]);
      last_use[argument] = 0;  // an argument may stand several times
    }
  }
  const std::size_t numbers_a_column = numbers_a_block / std::max<std::size_t>(columns_, 1);
  block_ = std::clamp(padded(numbers_a_column), row_block, largest_block);
}

void BatchTape::evaluate(std::span<const std::span<const double>> inputs,
                         std::span<double> results) const {
  std::size_t done = 0;
  while (inputs.size() - done >= smallest_block) {
    const std::size_t count = std::min(block_, inputs.size() - done);
    evaluate_block(inputs.subspan(done, count), &results[done]);
    done += count;
  }
  for (; done < inputs.size(); ++done) results[done] = tape_.evaluate(inputs[done])[result_];
}

// The loops run over whole vectors. The last inputs fill the places that are left over.
void BatchTape::evaluate_block(std::span<const std::span<const double>> inputs,
                               double* results) const {
  const std::size_t count = padded(inputs.size());
  std::array<const double*, largest_block> rows{};
  for (std::size_t k = 0; k < count; ++k) rows[k] = inputs[std::min(k, inputs.size() - 1)].data();
  thread_local Matrix scratch(0, row_block);
  if (scratch.size() < columns_ * count / row_block) scratch.resize(columns_ * count / row_block);
  const auto column = [&, first = scratch[0].data()](std::size_t step) {
    return first + column_of_[step] * count;
  };
  for (std::size_t i = 0; i <= result_; ++i) {
    const Tape::Step& step = tape_.steps()[i];
    const std::size_t a = step.arguments[0];
    double* const own = column(i);
    if (step.operation != nullptr) {
      step.operation->many(own, {column(a), column(step.arguments[1]), column(step.arguments[2])},
                           count);
    } else if (step.is_input) {
      each_coordinate(count, [&](std::size_t k) { own[k] = rows[k][a]; });
    } else {
      std::fill_n(own, count, step.constant);
    }
  }
  std::copy_n(column(result_), inputs.size(), results);
}

}  // namespace deft
