#include "core/formulas/donors/weights.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "core/formulas/programs/preview.hpp"

namespace deft::formulas {

Weights::Weights(PopulationProgram& program, const Settings& settings, std::size_t capacity)
    : program_(program),
      settings_(settings),
      weighing_(program),
      warning_(settings, "weight", "such a rank is not drawn") {
  weighing_.define_place();
  weight_ = weighing_.compile_key(settings, "weight", Want::number);
  uses_member_ = weighing_.is_used("y");
  std::set<const Value*> inputs;
  is_of_rank_alone_ = !weighing_.varies() && weighing_.is_function_of_place(weight_, inputs);
  for (const Value* input : inputs) inputs_.emplace_back(input, 0);
  ranked_.reserve(capacity);
  sums_.reserve(capacity + 1);
}

void Weights::check_sign() try {
  const std::size_t size = program_.run().first_size();
  Preview<> preview(program_.run(), size);
  BatchProgram& ranks = preview.program();
  ranks.define("k", Shape::column,
               [&ranks] { return ranks.column([](std::size_t k) { return real(k + 1); }); });
  const Value* weights = ranks.compile(*settings_.formulas("weight")[0]);
  ranks.evaluate({0, size});
  if (std::ranges::any_of(weights->numbers, [](double weight) { return weight < 0; }))
    warn_of_sign();
} catch (const std::invalid_argument&) {
  // It needs more than the rank and the run's numbers, so only a run can tell.
}

bool Weights::have_same_inputs() {
  bool are_same = true;
  for (auto& [input, last] : inputs_) {
    if (std::exchange(last, (*input)[0]) != (*input)[0]) are_same = false;
  }
  return are_same;
}

const double* Weights::add_up(std::size_t lane) {
  sums_.resize(ranked_.size() + 1);
  weighing_.for_each_block(ranked_, lane, [&](std::size_t first, std::size_t count) {
    double sum = sums_[first];
    for (std::size_t i = 0; i < count; ++i) {
      const double weight = (*weight_)[i];
      if (weight >= 0 && weight < failed.value) [[likely]] {
        sum += weight;
      } else {
        if (!std::isfinite(weight)) warning_.warn();
        if (weight < 0) warn_of_sign();
      }
      sums_[first + i + 1] = sum;
    }
  });
  return sums_.data();
}

void Weights::warn_of_sign() {
  if (std::exchange(has_warned_of_sign_, true)) return;
  settings_.warn(
      "weight",
      "this is negative for some ranks, which counts as 0; if that is meant, write max(..., 0)");
}

}  // namespace deft::formulas
