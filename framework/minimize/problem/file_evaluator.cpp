#include "minimize/problem/file_evaluator.hpp"

#include <algorithm>
#include <cmath>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "minimize/problem/fit.hpp"
#include "minimize/program/command.hpp"
#include "minimize/support/interruption.hpp"

namespace deft {

FileEvaluator::FileEvaluator(Host& host, const Node& objective, const VariableList& variables,
                             FormulaNames& names)
    : names_(names),
      chosen_(read_objective(host, objective, variables, names.names())),
      outputs_(chosen_.objective->outputs()) {
  for (const std::string& output : outputs_) {
    Node place = objective;
    place.type = Node::Type::scalar;
    place.text = output;
    place.blaming([&] { names.add_output(read_identifier(place)); });
  }
  const Node* value = objective.find("value");
  if (!is_program() || value == nullptr || value->is_map()) return;
  const std::string& text = read_utf8(*value, "a formula, or a mapping with a label or a pattern");
  value->blaming([&] { value_.emplace(text, names.names()); });
}

bool FileEvaluator::has_folders() const {
  return is_program() && chosen_.command->staging().has_own_folder();
}

/// A program that has templates is not likely to read its standard input too.
std::vector<bool> FileEvaluator::uses(std::size_t variables) const {
  const bool has_templates = is_program() && chosen_.command->staging().has_templates();
  std::vector<bool> used(variables, chosen_.expression == nullptr && !has_templates);
  for (std::size_t i = 0; has_templates && i < variables; ++i) {
    used[i] = chosen_.command->staging().has_placeholder_for(i);
  }
  for (const Expression* formula : {chosen_.expression, value_ ? &*value_ : nullptr}) {
    if (formula != nullptr) formula->mark_uses(used);
  }
  return used;
}

/// A formula takes less time than handing it to another thread, unless it sums over many rows.
Evaluator::Portion FileEvaluator::portion() const {
  constexpr std::size_t many_rows = 5000;
  const bool is_quick = chosen_.kind == ChosenObjective::Kind::formula &&
                        (chosen_.fit == nullptr || chosen_.fit->rows() < many_rows);
  return is_quick ? Portion::batch : Portion::point;
}

void FileEvaluator::evaluate(Batch points, BatchResults& results, const std::string& folder) const {
  if (chosen_.formula != nullptr && !names_.has_choices()) {
    return chosen_.formula->evaluate(points, results.values);
  }
  std::vector<double> numbers(1 + outputs_.size());
  for (std::size_t k = 0; k < points.size(); results.finished = ++k) {
    std::string error = call_objective(points[k], folder, numbers);
    results.values[k] = numbers[0];
    std::copy(numbers.begin() + 1, numbers.end(), results.outputs[k].begin());
    if (error.empty()) continue;
    // The signal that stops deft may have reached a program too, which is not the point's fault.
    if (is_program() && stop_flag()) throw Interrupted("interrupted");
    results.fail(k, std::move(error));
  }
}

/// Writes the value and the outputs, or returns why it could not.
std::string FileEvaluator::call_objective(Values x, const std::string& folder,
                                          std::span<double> numbers) const try {
  std::ranges::fill(numbers, std::nan(""));
  std::unique_lock lock(one_at_a_time_, std::defer_lock);
  if (!chosen_.objective->concurrent()) lock.lock();
  if (is_program() && !folder.empty()) {
    chosen_.command->evaluate_in(folder, x, numbers);
  } else if (chosen_.kind == ChosenObjective::Kind::formula && names_.has_choices()) {
    chosen_.objective->evaluate(names_.values(x), numbers);
  } else {
    chosen_.objective->evaluate(x, numbers);
  }
  if (value_) numbers[0] = (*value_)(names_.values(x, numbers.subspan(1)));
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    if (!std::isfinite(numbers[i + 1])) return outputs_[i] + " is NaN or infinite";
  }
  return "";
} catch (const BadInput&) {
  throw;
} catch (const Interrupted&) {
  throw;
} catch (const std::exception& error) {
  return *error.what() != 0 ? error.what() : "the objective threw an exception";
}

}  // namespace deft
